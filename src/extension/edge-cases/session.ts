// One file's or function's edge cases on show: runs the search, again after each edit, and does what the view asks.
import { type Disposable, Range, type TextDocument, window, workspace } from 'vscode';
import { outline } from '../../outline/outline';
import { counted } from '../../text/english';
import { nameOf } from '../../text/paths';
import type { CommandContext } from '../commands/context';
import { disclose } from '../findings/disclosure';
import { applyFix } from '../findings/fixes';
import type { Place } from '../messages';
import { codeColumn } from '../panel/columns';
import { isSameUri, ProgramFolder } from '../program/folder';
import { Places } from '../program/places';
import type { Program } from '../program/program';
import { plainSpec } from '../program/run-spec';
import type { LessonLinks } from '../services';
import { Abandoned } from '../worker/transport/connection';
import { keepCall, oneLine } from './keep-call';
import type { FromView, ShownProblem, ShownReport, ViewState } from './messages';
import type { View } from './view';

/** A pause in typing that is long enough for a search to be worth starting. */
const QUIET_MILLISECONDS = 700;

export interface TryContext extends Pick<CommandContext, 'jobs' | 'programs' | 'visualizer' | 'savedSettings'> {
  lessons: LessonLinks;
}

export class TrySession implements Disposable {
  private state: ViewState;
  private readonly listeners: Disposable[];
  private search?: AbortController;
  private timer?: ReturnType<typeof setTimeout>;
  /** The text has changed while the view was hidden. */
  private isOutdated = false;
  /** The file that starts the program, and the places of the report on show. */
  private program?: Pick<Program, 'file' | 'part'> & { places: Places };

  constructor(
    private readonly document: TextDocument,
    private readonly functionName: string | undefined,
    private readonly view: View,
    private readonly context: TryContext,
  ) {
    this.state = {
      title: functionName ? `${functionName}()` : nameOf(document.uri.path),
      status: 'running',
      remark: '',
    };
    this.listeners = [
      view.onDidReceive((message) => void this.obey(message)),
      view.onDidChangeViewState(() => this.isOutdated && view.isVisible && void this.run()),
      workspace.onDidChangeTextDocument(({ document: { uri }, contentChanges }) => {
        const watched = [document.uri, ...(this.program?.places.uris ?? [])];
        if (contentChanges.length > 0 && watched.some((each) => isSameUri(each, uri))) this.noteEdit();
      }),
    ];
  }

  /** `undefined` if it was stopped, replaced or could not be done. */
  async run(): Promise<ShownReport | undefined> {
    this.cancel();
    const { signal } = (this.search = new AbortController());
    const { jobs, lessons } = this.context;
    this.isOutdated = false;
    this.update({ status: 'running', remark: 'Trying…' });
    try {
      const document = await workspace.openTextDocument(this.document.uri);
      const restrained = lessons.restrain({ file: document.uri });
      if (restrained.withholdsFindings)
        return void this.update({ status: 'failed', remark: 'Make the lesson’s prediction first.' });
      // If the user will not say which program it is part of, the file is tried by itself.
      const program = await this.context.programs.programOf(document).catch(() => undefined);
      const { file = document.uri, part } = program ?? {};
      const result = await jobs.run('tryEdgeCases', [plainSpec(file, part), this.functionName], signal, (update) => {
        if (update.type === 'progress' && !signal.aborted)
          this.update({ remark: `Trying… ${counted(update.steps, 'sequence')} so far` });
      });
      if (signal.aborted) return undefined;
      const folder = new ProgramFolder(file);
      this.program = { file, part, places: new Places({ file }, folder, result.files) };
      if ('problem' in result) return void this.update({ status: 'failed', remark: result.problem, report: undefined });
      const problems = result.report.problems.map((problem) => ({
        ...problem,
        finding: disclose({ findings: [problem.finding], hints: [] }, restrained, lessons).findings[0],
      }));
      const report = { ...result.report, problems, file: folder.pathOf(document.uri) ?? result.report.file };
      this.update({ status: 'done', remark: '', report });
      return report;
    } catch (error) {
      if (!(error instanceof Abandoned) && !signal.aborted)
        this.update({
          status: 'failed',
          remark: `The search could not be done: ${error instanceof Error ? error.message : String(error)}`,
        });
      return undefined;
    }
  }

  dispose(): void {
    this.cancel();
    for (const listener of this.listeners) listener.dispose();
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.search?.abort();
  }

  private update(change: Partial<ViewState>): void {
    this.view.show((this.state = { ...this.state, ...change }));
  }

  private noteEdit(): void {
    if (this.state.status === 'stopped') return;
    this.cancel();
    this.isOutdated = true;
    this.update({ status: 'running', remark: 'The code has changed. Trying again…' });
    this.timer = setTimeout(() => this.view.isVisible && void this.run(), QUIET_MILLISECONDS);
  }

  private async obey(message: FromView): Promise<unknown> {
    if (message.type === 'tryAgain') return this.run();
    if (message.type === 'stop') {
      this.cancel();
      this.isOutdated = false;
      return this.update({
        status: 'stopped',
        remark: 'Stopped before the end, so nothing can be said of the code as it is.',
      });
    }
    if (message.type === 'reveal') return this.reveal(message.place);
    const problem = 'problem' in message ? this.state.report?.problems[message.problem] : undefined;
    if (!problem || !this.program) return undefined;
    const { file, part, places } = this.program;
    const call = oneLine(problem.calls.join(' '));
    if (message.type === 'stepThrough')
      return this.context.visualizer.show(
        { file, part, call, input: problem.stdin, withheldFixes: problem.withheldFixes },
        { kind: 'step', step: problem.finding.step ?? 1 },
        { focus: 'panel' },
      );
    if (message.type === 'keep') return this.keep(problem, call, places);
    if (!(await applyFix(problem.finding.fixes[0], places)))
      void window.showWarningMessage('The code has changed since this fix was found.');
    return undefined;
  }

  private async reveal(place: Place): Promise<void> {
    const location = this.program?.places.locate(place);
    if (location) await window.showTextDocument(location.uri, { viewColumn: codeColumn(), selection: location.range });
  }

  private async keep({ function: name, stdin }: ShownProblem, call: string, places: Places): Promise<void> {
    const sources = [this.document.uri, ...places.uris.filter(({ path }) => /\.[ch]$/.test(path))];
    for (const uri of sources) {
      const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
      if (!document || !outline(document.getText()).functions.some((each) => each.name === name)) continue;
      const line = await keepCall(document, name, { call, stdin }, this.context.savedSettings);
      if (line)
        await window.showTextDocument(document, {
          viewColumn: codeColumn(),
          selection: new Range(line - 1, 0, line - 1, 0),
        });
      return;
    }
    void window.showWarningMessage(`${name}() is no longer in this program.`);
  }
}
