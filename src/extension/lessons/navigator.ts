// Which lesson is open, and the way from one to the next.
import { type Memento, Range, Uri, commands, window } from 'vscode';
import type { OrProblem, Problem } from '../../lessons/lesson';
import { withoutLinks } from '../commands/plain-text';
import { LineMark } from '../panel/line-mark';
import type { Program, Services } from '../services';
import { type Catalog, type Entry, problemText } from './catalog';
import { readLessonFiles } from './folders';
import type { LearnerWork } from './learner-work';
import { OpenLesson } from './open-lesson';
import { ORIGINALS_SCHEME } from './originals';
import { messageHtml, pageHtml } from './page/html';
import type { FromPage, ToPage } from './page/messages';
import { PAGE_VIEW } from './page/view';
import { closeTabs } from './tabs';
import { TaskQueue } from './task-queue';
import { TREE_VIEW } from './tree';

const OPEN_LESSON_KEY = 'lessons.open';

export class LessonNavigator {
  lesson?: OpenLesson;
  private next?: Entry;
  private restoring?: Promise<void>;
  private readonly queue = new TaskQueue();
  private readonly questionMark = new LineMark();

  constructor(
    private readonly memento: Memento,
    private readonly catalog: Catalog,
    private readonly work: LearnerWork,
    private readonly services: Services,
    private readonly showPage: (page: ToPage) => void,
  ) {
    if (this.openId) void this.setOpenId(this.openId);
  }

  /** Without an id, the learner picks. */
  async open(id?: string): Promise<void> {
    const entry = id === undefined ? await this.pick() : await this.catalog.find(id);
    if (!entry && id !== undefined) throw new Error(`There is no lesson "${id}".`);
    if (!entry) return;
    await this.queue.take(async () => {
      const loaded = await this.load(entry);
      if (loaded.problem) return showProblem(entry, loaded.problem);
      await this.setOpenId(entry.id);
      await commands.executeCommand(`${PAGE_VIEW}.focus`);
      await loaded.value.showMyCode({ kind: 'start' });
      // Every copy has the same name, so the last lesson's tab would pass for this one's.
      await closeTabs((uri) => this.work.holds(uri) && !this.work.holds(uri, entry));
    });
  }

  showList(): Promise<void> {
    return this.queue.take(async () => {
      this.lesson = undefined;
      this.questionMark.set(undefined);
      await this.setOpenId(undefined);
      await commands.executeCommand(`${TREE_VIEW}.focus`);
    });
  }

  /** After a restart, or a teacher's edit: the text only, since the editors look after themselves. */
  reload(): Promise<void> {
    return this.queue.take(async () => {
      const id = this.openId;
      if (id === undefined) return;
      const entry = await this.catalog.find(id);
      const problem = entry && (await this.load(entry)).problem;
      if (entry && !problem) return;
      this.lesson = undefined;
      const message = entry && problem ? problemText(entry, problem) : 'This lesson is no longer in the workspace.';
      this.showPage({ lessonId: id, html: messageHtml(message) });
    });
  }

  restrain(program: Program): Program {
    const { file } = program;
    if (!this.work.holds(file) && file.scheme !== ORIGINALS_SCHEME) return program;
    const isAsking =
      this.lesson?.isAsking && (this.work.holds(file, this.lesson.entry) || file.scheme === ORIGINALS_SCHEME);
    // A check's verdict is on the lesson's page already.
    return { ...program, withholdsHelp: true, withholdsFindings: (isAsking && !program.entry) || undefined };
  }

  dispose(): void {
    this.questionMark.dispose();
  }

  async current(): Promise<OpenLesson> {
    if (!this.lesson) await this.restore();
    if (!this.lesson) throw new Error('Open a lesson first.');
    return this.lesson;
  }

  async act({ action, index, choice }: FromPage): Promise<void> {
    if (action === 'list') return this.showList();
    if (action === 'ready') return this.lesson ? this.render() : this.restore();
    const lesson = await this.current();
    switch (action) {
      case 'moment':
        return lesson.showMoment(index);
      case 'predict':
        return lesson.predict(index, choice);
      case 'prediction-step':
        return lesson.showPredictionStep(index);
      case 'hint':
        return lesson.showHint();
      case 'solution':
        return lesson.showSolution();
      case 'check':
        return lesson.check();
      case 'failure':
        return lesson.showFailure(index);
      case 'my-code':
        return lesson.showMyCode();
      case 'next':
        return this.open(this.next?.id);
    }
  }

  /** Several callers may want the lesson back at once after a restart, and one load serves them all. */
  private restore(): Promise<void> {
    return (this.restoring ??= this.reload().finally(() => (this.restoring = undefined)));
  }

  private async load(entry: Entry): Promise<OrProblem<OpenLesson>> {
    const [prepared, progress, entries] = await Promise.all([
      readLessonFiles(entry.folder).then((files) => this.services.runJob('prepareLesson', files)),
      this.work.progressOf(entry),
      entry.isBuiltIn ? this.catalog.builtInEntries() : this.catalog.entries(),
    ]);
    if (prepared.problem) {
      this.catalog.report(entry.folder, prepared.problem);
      return prepared;
    }
    const { services, work } = this;
    const lesson = new OpenLesson(entry, prepared.value, progress, {
      services,
      work,
      questionMark: this.questionMark,
      render: (reveal) => this.lesson === lesson && this.render(reveal),
    });
    this.lesson = lesson;
    this.next = entries.slice(entries.findIndex(({ id }) => id === entry.id) + 1).find(({ problem }) => !problem);
    this.render();
    return { value: lesson };
  }

  private render(reveal?: string): void {
    if (!this.lesson) return;
    const html = pageHtml({ ...this.lesson.page, nextTitle: this.next?.title });
    this.showPage({ lessonId: this.lesson.entry.id, html, reveal });
  }

  private async pick(): Promise<Entry | undefined> {
    const items = (await this.catalog.entries()).map(async (entry) => {
      const { hasPassed } = await this.work.progressOf(entry);
      return { entry, label: entry.title, description: `${entry.chapter}${hasPassed ? ' · passed' : ''}` };
    });
    const options = { placeHolder: 'Open a lesson', matchOnDescription: true };
    return (await window.showQuickPick(Promise.all(items), options))?.entry;
  }

  private get openId(): string | undefined {
    return this.memento.get(OPEN_LESSON_KEY);
  }

  private async setOpenId(id: string | undefined): Promise<void> {
    await commands.executeCommand('setContext', 'pointerscope.isLessonOpen', id !== undefined);
    await this.memento.update(OPEN_LESSON_KEY, id);
  }
}

async function showProblem(entry: Entry, problem: Problem): Promise<void> {
  void window.showErrorMessage(withoutLinks(problemText(entry, problem)));
  const selection = new Range(problem.line - 1, 0, problem.line - 1, 0);
  // The problem may be that the file is missing.
  await window
    .showTextDocument(Uri.joinPath(entry.folder, problem.file), { selection })
    .then(undefined, () => undefined);
}
