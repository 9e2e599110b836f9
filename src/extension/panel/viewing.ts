// One program on show: it owns the worker that runs it, and carries each update to the panel and the editor.
import { type Disposable, Selection, type Uri, workspace } from 'vscode';
import type { ViewOptions } from '../../picture/scene';
import { nameOf } from '../../text/paths';
import type { Diagnostics } from '../findings/diagnostics';
import { disclose, type Found } from '../findings/disclosure';
import { applyFix } from '../findings/fixes';
import type { Fix, Place, RunSettings, RunState, ToPanel } from '../messages';
import { CallFollower } from '../program/call-follower';
import { isSameUri, ProgramFolder } from '../program/folder';
import { Places } from '../program/places';
import type { Arrival, Program, Target } from '../program/program';
import { idOf } from '../program/program-id';
import { specOf, targetIn } from '../program/run-spec';
import { NO_SETTINGS, type SavedSettings } from '../program/saved-settings';
import type { LessonLinks } from '../services';
import { readSettings } from '../settings';
import type { FileService, RunSpec, Update } from '../worker/protocol';
import { Abandoned, Connection, type StartWorker } from '../worker/transport/connection';
import { CodeView } from './code-view';
import { revealInEditor } from './line-mark';
import { Watcher } from './watcher';

export interface ViewingContext {
  startWorker: StartWorker;
  files: FileService;
  diagnostics: Diagnostics;
  savedSettings: SavedSettings;
  lessons: LessonLinks;
}

export class Viewing implements Disposable {
  /** In the run that is drawn, which is the last that compiled. */
  found: Found = { findings: [], hints: [] };
  private readonly callFollower = new CallFollower();
  private readonly folder: ProgramFolder;
  private readonly watcher: Watcher;
  private readonly code = new CodeView({ request: (ask) => this.request(ask), post: (message) => this.post(message) });
  private connection?: Connection;
  private settings: RunSettings;
  private places?: Places;
  private run?: RunState;
  private shownStep?: number;
  /** The program that the panel was last told of. */
  private describedId?: string;
  private isDisposed = false;
  /** Whether the text has changed since the last run began. */
  private isOutdated = false;
  /** Whether a run is under way, so that late news of the last one is of no use. */
  private isRerunning = false;
  private leavesCodeInPlace = false;

  constructor(
    public program: Program,
    readonly post: (message: ToPanel) => void,
    private readonly context: ViewingContext,
    private options: ViewOptions = {},
  ) {
    this.folder = new ProgramFolder(program.file);
    const isLive = (): boolean => readSettings(program.file).live;
    this.watcher = new Watcher(this.folder, {
      onEdit: () => this.noteEdit(isLive()),
      onLull: () => void (isLive() && this.request((worker) => worker.call('startEarly', this.currentSpec()))),
      onChange: () => void (isLive() && this.rerun(undefined, true)),
    });
    const { file, call, input, args } = program;
    this.settings = this.bringsOwnSettings
      ? { ...NO_SETTINGS, input: input ?? '', inputEnded: input !== undefined, args: args ?? [] }
      : context.savedSettings.load(file.toString(), call);
    this.describe();
  }

  get id(): string {
    return idOf(this.program);
  }

  /** The step of the picture, once there is one. */
  get step(): number | undefined {
    return this.shownStep;
  }

  get isWaiting(): boolean {
    return this.run?.status === 'waiting';
  }

  dependsOn(uri: Uri): boolean {
    return this.watcher.dependsOn(uri);
  }

  /** Moves to a target, after running the program if its newest text has not run yet. */
  async show(target: Target, leavesCodeInPlace = false): Promise<Arrival> {
    this.leavesCodeInPlace = leavesCodeInPlace;
    this.code.awaitStep();
    if (!this.connection || this.watcher.hasUnseenChange || this.run?.status === 'rejected') return this.rerun(target);
    return (await this.request((worker) => worker.call('seek', targetIn(this.folder, target)))) ?? 'pending';
  }

  /** Without a target, the picture keeps its line and visit. */
  async rerun(target?: Target, hasStartedEarly = false): Promise<Arrival> {
    this.watcher.reset();
    this.isOutdated = false;
    this.isRerunning = true;
    const spec = this.currentSpec();
    const goal = target && targetIn(this.folder, target);
    const isFirstRun = !this.connection;
    this.connection ??= this.connect();
    const arrival = await this.request((worker) =>
      isFirstRun
        ? worker.call('open', spec, goal ?? { kind: 'highlight' }, this.options)
        : worker.call('rerun', spec, goal, hasStartedEarly),
    );
    return arrival ?? 'pending';
  }

  /** Asks something of the worker. If that goes wrong the panel says so, and the result is `undefined`. */
  async request<Result>(ask: (worker: Connection) => Promise<Result>): Promise<Result | undefined> {
    const { connection } = this;
    try {
      return connection && (await ask(connection));
    } catch (error) {
      if (!(error instanceof Abandoned) && connection === this.connection) this.fail(error as Error);
      return undefined;
    }
  }

  async setView(options: ViewOptions): Promise<void> {
    this.options = options;
    await this.request((worker) => worker.call('setView', options));
  }

  async giveInput(text: string): Promise<void> {
    this.keep({ ...this.settings, input: this.settings.input + text });
    await this.goOnWith((worker) => worker.call('giveInput', text));
  }

  async endInput(): Promise<void> {
    this.keep({ ...this.settings, inputEnded: true });
    await this.goOnWith((worker) => worker.call('endInput'));
  }

  async changeSettings(settings: RunSettings): Promise<void> {
    this.keep(settings);
    await this.rerun({ kind: 'highlight' });
  }

  async reveal(place: Place): Promise<void> {
    const location = this.places?.locate(place);
    if (!location) return;
    const editor = await revealInEditor(location).catch(() => undefined);
    if (!editor) return this.post({ type: 'notice', text: `${nameOf(place.file)} cannot be opened.`, tone: 'error' });
    editor.selection = new Selection(location.range.start, location.range.start);
  }

  async applyFix(fix: Fix): Promise<void> {
    if (!this.isOutdated && this.places && (await applyFix(fix, this.places))) return;
    this.post({ type: 'notice', text: 'This fix is withdrawn: the text is not the one that it was proved on.' });
  }

  /** For a file with a new name: what was typed for it goes along. */
  inheritSettings({ settings }: Viewing): void {
    this.keep(settings);
  }

  dispose(): void {
    this.isDisposed = true;
    // The bug of a lesson's starter would stay in Problems after the lesson was passed.
    if (this.program.withholdsHelp) this.context.diagnostics.forget(this.program.file);
    for (const disposable of [this.connection, this.watcher, this.code]) disposable?.dispose();
  }

  private get bringsOwnSettings(): boolean {
    return this.program.input !== undefined || this.program.args !== undefined;
  }

  /** The input is saved by now, so if the worker has died, a new run has it too. */
  private async goOnWith(give: (worker: Connection) => Promise<Arrival>): Promise<void> {
    await (this.connection ? this.request(give) : this.rerun({ kind: 'end' }));
  }

  private noteEdit(willRerun: boolean): void {
    if (this.isOutdated) return;
    this.isOutdated = true;
    if (willRerun) this.code.forgetValues();
    else this.code.clear();
    this.post({ type: 'outdated', willRerun });
  }

  private currentSpec(): RunSpec {
    const { file, call } = this.program;
    const document = workspace.textDocuments.find(({ uri }) => isSameUri(uri, file));
    if (call && document) this.program = { ...this.program, call: this.callFollower.follow(call, document.getText()) };
    return specOf(this.program, this.folder, this.settings);
  }

  private keep(settings: RunSettings): void {
    const { file, call } = this.program;
    this.settings = settings;
    // The next untitled file takes over the name, and must not take over the input.
    const isWorthSaving = !this.bringsOwnSettings && file.scheme !== 'untitled';
    if (isWorthSaving) void this.context.savedSettings.save(file.toString(), call, settings);
    this.describe();
  }

  private describe(): void {
    this.describedId = this.id;
    const title = this.program.call ?? nameOf(this.program.file.path);
    this.post({ type: 'program', program: { id: this.id, title, settings: this.settings } });
  }

  private connect(): Connection {
    const host = { ...this.context.files, publish: (update: Update) => this.receive(update) };
    return new Connection(this.context.startWorker, host, (error) => this.fail(error));
  }

  private fail(error: Error): void {
    if (this.isDisposed) return;
    console.error('Pointerscope:', error);
    this.connection?.dispose();
    this.connection = undefined;
    this.code.clear();
    const message = `Pointerscope stopped unexpectedly: ${error.message}. Your files are untouched.`;
    this.post({ type: 'failure', message });
  }

  private receive(update: Update): void {
    if (update.type === 'run') return this.receiveRun(update);
    if (update.type === 'findings') {
      if (this.isOutdated || this.isRerunning) return;
      this.post({ ...update, ...this.publish(update, this.run?.status) });
    } else if (update.type === 'scene') {
      const { isMove, ...message } = update;
      this.post(message);
      this.shownStep = message.scene.step;
      // The lines of a stale picture are no longer those of the text.
      if (!this.run || !this.places || this.run.status === 'rejected' || this.isOutdated) return;
      this.code.show(message.scene, this.run, this.places, isMove && !this.leavesCodeInPlace);
      if (isMove) this.leavesCodeInPlace = false;
    } else this.post(update);
  }

  private receiveRun({ run, dependencies, isFileGone }: Extract<Update, { type: 'run' }>): void {
    const { file, withholdsFindings } = this.program;
    this.isRerunning = false;
    this.places = new Places(this.program, this.folder, dependencies.files);
    this.watcher.watch(dependencies);
    const found = this.publish(isFileGone ? { findings: [], hints: [] } : run, run.status);
    this.run = { ...run, ...found, withholdsFindings, replayed: this.bringsOwnSettings ? undefined : run.replayed };
    if (run.status === 'rejected') this.code.clear();
    // An edited call is another program to the panel, which would drop its stale picture if it were told sooner.
    else if (this.describedId !== this.id) {
      this.describe();
      void this.setView({});
    }
    if (isFileGone) return this.post({ type: 'failure', message: `${nameOf(file.path)} has been deleted or moved.` });
    this.post({ type: 'run', run: this.run });
    if (this.isOutdated) this.post({ type: 'outdated', willRerun: readSettings(file).live });
  }

  /** Puts what the user is to see into Problems, and returns it. */
  private publish(all: Found, status?: RunState['status']): Found {
    const found = disclose(all, this.program, this.context.lessons);
    if (this.places) this.context.diagnostics.set(this.program.file, found, this.places);
    if (status !== 'rejected') this.found = found;
    return found;
  }
}
