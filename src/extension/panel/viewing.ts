// One program on show: it owns the worker that runs it, and carries each update to the panel and the editor.
import { type Disposable, Selection, type Uri, workspace } from 'vscode';
import type { ViewOptions } from '../../picture/scene';
import type { Diagnostics } from '../diagnostics';
import type { Place, RunSettings, RunState, ToPanel } from '../messages';
import { CallFollower } from '../program/call-follower';
import { isSameUri, ProgramFolder } from '../program/folder';
import { nameOf } from '../program/paths';
import { Places } from '../program/places';
import type { Arrival, Program, Target } from '../program/program';
import { idOf } from '../program/program-id';
import { specOf, targetIn } from '../program/run-spec';
import { NO_SETTINGS, type SavedSettings } from '../program/saved-settings';
import type { LessonLinks } from '../services';
import { readSettings } from '../settings';
import { Abandoned, Connection, type StartWorker } from '../worker/connection';
import type { FileService, RunSpec, Update } from '../worker/protocol';
import { LineMark, type MarkStyle, revealInEditor } from './line-mark';
import type { Panel } from './panel';
import { Watcher } from './watcher';

export interface ViewingContext {
  startWorker: StartWorker;
  files: FileService;
  diagnostics: Diagnostics;
  savedSettings: SavedSettings;
  lessonFor: LessonLinks['lessonFor'];
}

export class Viewing implements Disposable {
  private readonly callFollower = new CallFollower();
  private readonly folder: ProgramFolder;
  private readonly watcher: Watcher;
  private readonly mark = new LineMark();
  private connection?: Connection;
  private settings: RunSettings;
  private places?: Places;
  private run?: RunState;
  private shownStep?: number;
  /** The program that the panel was last told of. */
  private describedId?: string;
  private isDisposed = false;

  constructor(
    public program: Program,
    private readonly panel: Pick<Panel, 'post' | 'column'>,
    private readonly context: ViewingContext,
    private options: ViewOptions = {},
  ) {
    this.folder = new ProgramFolder(program.file);
    const isLive = (): boolean => readSettings(program.file).live;
    this.watcher = new Watcher(this.folder, {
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

  dependsOn(uri: Uri): boolean {
    return this.watcher.dependsOn(uri);
  }

  /** Moves to a target, after running the program if its newest text has not run yet. */
  async show(target: Target): Promise<Arrival> {
    if (!this.connection || this.watcher.hasUnseenChange || this.run?.status === 'rejected') return this.rerun(target);
    return (await this.request((worker) => worker.call('seek', targetIn(this.folder, target)))) ?? 'pending';
  }

  /** Without a target, the picture keeps its line and visit. */
  async rerun(target?: Target, hasStartedEarly = false): Promise<Arrival> {
    this.watcher.reset();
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
    await this.request((worker) => worker.call('giveInput', text));
  }

  async endInput(): Promise<void> {
    this.keep({ ...this.settings, inputEnded: true });
    await this.request((worker) => worker.call('endInput'));
  }

  async changeSettings(settings: RunSettings): Promise<void> {
    this.keep(settings);
    await this.rerun({ kind: 'highlight' });
  }

  async reveal(place: Place): Promise<void> {
    const location = this.places?.locate(place);
    if (!location) return;
    const editor = await revealInEditor(location, this.panel.column);
    editor.selection = new Selection(location.range.start, location.range.start);
  }

  dispose(): void {
    this.isDisposed = true;
    for (const disposable of [this.connection, this.watcher, this.mark]) disposable?.dispose();
  }

  private get bringsOwnSettings(): boolean {
    return this.program.input !== undefined || this.program.args !== undefined;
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
    this.panel.post({ type: 'program', program: { id: this.id, title, settings: this.settings } });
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
    this.mark.set(undefined);
    const message = `Pointerscope stopped unexpectedly: ${error.message}. Your files are untouched.`;
    this.panel.post({ type: 'failure', message });
  }

  private receive(update: Update): void {
    if (update.type === 'run') {
      this.places = new Places(this.program, this.folder, update.dependencies.files);
      this.watcher.watch(update.dependencies);
      const findings = update.run.findings.map((finding) =>
        this.program.withholdsHelp && finding.step !== undefined ? { ...finding, help: undefined } : finding,
      );
      this.run = { ...update.run, findings, lessons: this.program.withholdsHelp ? {} : this.lessonsFor(update.run) };
      this.context.diagnostics.set(this.program.file, this.run.findings, this.places);
      if (this.run.status === 'rejected') this.mark.set(undefined);
      // An edited call is another program to the panel, which would drop its stale picture if it were told sooner.
      else if (this.describedId !== this.id) {
        this.describe();
        void this.setView({});
      }
      this.panel.post({ type: 'run', run: this.run });
    } else if (update.type === 'scene') {
      const { isMove, ...message } = update;
      this.panel.post(message);
      this.markLine(message, isMove);
    } else this.panel.post(update);
  }

  private markLine({ scene }: Extract<ToPanel, { type: 'scene' }>, isMove: boolean): void {
    this.shownStep = scene.step;
    // The lines of a stale picture are no longer those of the text.
    if (!this.run || this.run.status === 'rejected') return;
    const location = this.places?.locate(scene.at);
    this.mark.set(location, markStyleAt(this.run, scene.step));
    // A file that has gone since the run cannot be shown, and the next run will say so.
    if (location && isMove) revealInEditor(location, this.panel.column).catch(() => undefined);
  }

  private lessonsFor({ findings }: RunState): RunState['lessons'] {
    return Object.fromEntries(
      findings.flatMap(({ kind }) => {
        const lesson = this.context.lessonFor(kind);
        return lesson ? [[kind, lesson.title]] : [];
      }),
    );
  }
}

function markStyleAt({ status, lastStep }: RunState, step: number): MarkStyle {
  if (step < lastStep) return 'next';
  return status === 'faulted' ? 'fault' : status === 'exited' ? 'end' : status === 'waiting' ? 'waiting' : 'next';
}
