// One lesson while it is open: what each of the learner's actions does to the page, the editor and the picture.
import { Location, Position, Range, type TextDocument, type Uri, commands, window } from 'vscode';
import type { Verdict } from '../../lessons/judge';
import { ATTEMPT_FILE, ENTRY_FILE, checkProgramFiles } from '../../lessons/judging/check-program';
import { codeColumn } from '../panel/columns';
import { type LineMark, revealInEditor } from '../panel/line-mark';
import type { ShowOptions } from '../program/program';
import type { Services, Target } from '../services';
import { followLine } from '../worker/steps/follow-line';
import type { Entry } from './catalog';
import type { PreparedLesson } from './jobs';
import { type LearnerWork, textOf } from './learner-work';
import { ORIGINALS_SCHEME, originalOf } from './originals';
import { openPrediction, type PageState, predictionsOf } from './page/html';
import type { Progress } from './progress';
import { closeTabs } from './tabs';

export interface Surroundings {
  services: Services;
  work: LearnerWork;
  questionMark: LineMark;
  /** Draws the page anew, and brings the element with this id into view. */
  render(reveal?: string): void;
}

const AS_IN_A_LESSON = { input: '' };

export class OpenLesson {
  private judged?: { text: string; verdict: Verdict | 'checking' };
  private isVerdictStale = false;
  private isShowingStarter = false;

  constructor(
    readonly entry: Entry,
    private readonly prepared: PreparedLesson,
    private progress: Progress,
    private readonly around: Surroundings,
  ) {}

  get page(): PageState {
    const { prepared, progress, judged, isVerdictStale, isShowingStarter } = this;
    return { ...prepared, progress, verdict: judged?.verdict, isVerdictStale, isShowingStarter };
  }

  get isAsking(): boolean {
    return openPrediction(this.prepared.lesson, this.progress) !== undefined;
  }

  /** While a question is open, the picture waits at the start, and the editor shows the line that is asked about. */
  async showMyCode(target: Target = { kind: this.isAsking ? 'start' : 'highlight' }): Promise<void> {
    const copy = await this.copy();
    const asked = this.markQuestion(copy);
    await this.showRun(copy.uri, target, { leavesCodeInPlace: asked !== undefined });
    if (asked) await revealInEditor(asked, true);
  }

  async showMoment(index: number): Promise<void> {
    await this.showStarterStep(this.prepared.answers.steps[index]);
  }

  async showPredictionStep(index: number): Promise<void> {
    await this.showStarterStep(this.prepared.answers.predictions[index].step);
  }

  async predict(index: number, choice: number): Promise<void> {
    const { question, choices } = predictionsOf(this.prepared.lesson)[index];
    const prediction = { question, claim: choices[choice].claim.text };
    await this.record(({ predictions }) => ({ predictions: [...predictions, prediction] }), `prediction-${index}`);
    this.markQuestion(await this.copy());
    await this.showPredictionStep(index);
  }

  async showHint(): Promise<void> {
    await this.record(({ hintsShown }) => ({ hintsShown: hintsShown + 1 }), `hint-${this.progress.hintsShown}`);
  }

  async showSolution(): Promise<void> {
    const sides = [(await this.copy()).uri, originalOf(this.entry, 'solution')];
    await commands.executeCommand('vscode.diff', ...sides, 'Your code ↔ Solution', { viewColumn: codeColumn() });
    await this.record(() => ({ hasSeenSolution: true }), 'explanation');
  }

  async check(): Promise<void> {
    const copy = await this.copy();
    if (copy.isDirty) await copy.save();
    const verdict = await this.judge(textOf(copy));
    if (!verdict) return;
    if (verdict.passed) {
      await this.record(() => ({ hasPassed: true }), 'verdict');
      await this.showMyCode();
    } else if (verdict.rejection) {
      await this.showMyCode();
      const { file, line, column } = verdict.rejection.at;
      const place = new Position(line - 1, column - 1);
      if (file !== ATTEMPT_FILE) return;
      await window.showTextDocument(copy, { viewColumn: codeColumn(), selection: new Range(place, place) });
    } else {
      await this.showFailure(verdict.checks.findIndex(({ failure }) => failure));
    }
  }

  async showFailure(index: number): Promise<void> {
    // A step of the old text's run would be the wrong one.
    if (this.isVerdictStale || typeof this.judged?.verdict !== 'object') return this.check();
    const { name, failure } = this.judged.verdict.checks[index];
    const file = (await this.copy()).uri;
    const virtualFiles = checkProgramFiles(this.prepared.lesson.checksSource);
    await this.showText(file);
    await this.around.services.show(
      { file, virtualFiles, entry: ENTRY_FILE, call: `${name}()`, ...AS_IN_A_LESSON },
      // A block shows as lost only once the step that loses it is done.
      { kind: 'step', step: (failure?.step ?? 1) + (failure?.kind === 'leak' ? 1 : 0) },
    );
  }

  async reset(): Promise<void> {
    const detail = `Your edits to "${this.entry.title}" and your progress in it will be replaced by the starting state.`;
    if (!(await window.showWarningMessage('Reset this lesson?', { modal: true, detail }, 'Reset'))) return;
    this.progress = await this.around.work.reset(this.entry, this.prepared.lesson.starter);
    this.judged = undefined;
    this.around.render();
    await this.showMyCode({ kind: 'start' });
  }

  noteEdit(document: TextDocument): void {
    if (!this.isCopy(document)) return;
    this.markQuestion(document);
    const isVerdictStale = this.judged !== undefined && textOf(document) !== this.judged.text;
    if (isVerdictStale !== this.isVerdictStale) {
      this.isVerdictStale = isVerdictStale;
      this.around.render();
    }
  }

  /** The picture follows the learner back from the starter to their own copy. */
  async noteActive(document: TextDocument): Promise<void> {
    if (this.isShowingStarter && this.isCopy(document)) await this.showMyCode();
  }

  private isCopy({ uri }: TextDocument): boolean {
    return this.around.work.holds(uri, this.entry) && uri.path.endsWith(`/${ATTEMPT_FILE}`);
  }

  private markQuestion(copy: TextDocument): Location | undefined {
    const { lesson } = this.prepared;
    const { when, question = '' } = openPrediction(lesson, this.progress) ?? {};
    const line = when && 'codeLine' in when ? when.codeLine : Number(/\bline (\d+)/i.exec(question)?.[1]);
    const isKnown = line >= 1 && line <= lesson.starter.split('\n').length;
    const asked = isKnown
      ? new Location(copy.uri, new Position(followLine(lesson.starter, textOf(copy), line) - 1, 0))
      : undefined;
    this.around.questionMark.set(asked, 'asked');
    return asked;
  }

  /** `undefined` if a newer check has taken its place. */
  private async judge(text: string): Promise<Verdict | undefined> {
    const { checks, checksSource } = this.prepared.lesson;
    const pending = { text, verdict: 'checking' as const };
    this.judged = pending;
    this.isVerdictStale = false;
    this.around.render('verdict');
    let verdict: Verdict | undefined;
    try {
      verdict = await this.around.services.runJob('judgeLesson', { checks, checksSource }, text);
      return this.judged === pending ? verdict : undefined;
    } finally {
      if (this.judged === pending) this.judged = verdict && { text, verdict };
      this.around.render('verdict');
    }
  }

  /** The text's steps and line numbers are the starter's, so an edited copy cannot show them. */
  private async showStarterStep(step: number): Promise<void> {
    const copy = await this.copy();
    const isEdited = textOf(copy) !== this.prepared.lesson.starter;
    await this.showRun(isEdited ? originalOf(this.entry, 'starter') : copy.uri, { kind: 'step', step });
  }

  private async showRun(file: Uri, target: Target, options?: ShowOptions): Promise<void> {
    await this.showText(file);
    await this.around.services.show({ file, files: [file], ...AS_IN_A_LESSON }, target, options);
  }

  private async showText(file: Uri): Promise<void> {
    const isShowingStarter = file.scheme === ORIGINALS_SCHEME;
    if (isShowingStarter !== this.isShowingStarter) {
      this.isShowingStarter = isShowingStarter;
      this.around.render();
    }
    await window.showTextDocument(file, { viewColumn: codeColumn(), preserveFocus: true, preview: isShowingStarter });
    await closeTabs((uri) => uri.scheme === ORIGINALS_SCHEME && uri.path !== file.path);
  }

  private copy(): Promise<TextDocument> {
    return this.around.work.openCopy(this.entry, this.prepared.lesson.starter);
  }

  private async record(change: (progress: Progress) => Partial<Progress>, reveal: string): Promise<void> {
    this.progress = await this.around.work.update(this.entry, change);
    this.around.render(reveal);
  }
}
