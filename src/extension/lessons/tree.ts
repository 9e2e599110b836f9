// The Lessons view: chapters, their lessons, and how far the learner has come.
import {
  type Command,
  type Disposable,
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  type TreeDataProvider,
  type TreeItem,
  TreeItemCollapsibleState,
  commands,
} from 'vscode';
import { type Catalog, type Entry, problemText } from './catalog';
import type { LearnerWork } from './learner-work';
import type { Progress } from './progress';

export const TREE_VIEW = 'pointerscope.lessons';

interface Row extends TreeItem {
  children?: Row[];
}

interface Standing {
  entry: Entry;
  progress: Progress;
  command: Command;
}

export class LessonTree implements TreeDataProvider<Row> {
  readonly changed = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly openers = new Map<string, Disposable>();

  constructor(
    private readonly catalog: Catalog,
    private readonly work: LearnerWork,
  ) {}

  getTreeItem(row: Row): TreeItem {
    return row;
  }

  async getChildren(parent?: Row): Promise<Row[]> {
    if (parent) return parent.children ?? [];
    const entries = await this.catalog.entries();
    const chapters = new Map<string, Standing[]>();
    const progresses = await Promise.all(entries.map((entry) => this.work.progressOf(entry)));
    entries.forEach((entry, index) => {
      const id = `${entry.isBuiltIn ? 'built-in' : 'workspace'} ${entry.chapter}`;
      const standing = { entry, progress: progresses[index], command: this.openerOf(entry) };
      chapters.set(id, [...(chapters.get(id) ?? []), standing]);
    });
    return [...chapters].map(([id, lessons]) => ({ id, ...chapterRow(lessons) }));
  }

  dispose(): void {
    for (const disposable of [this.changed, ...this.openers.values()]) disposable.dispose();
  }

  /** VS Code forgets a command's arguments on a refresh, while the old row is still there to click. So it has none. */
  private openerOf({ id, title }: Entry): Command {
    const command = `_pointerscope.openLesson ${id}`;
    const open = (): unknown => commands.executeCommand('pointerscope.openLesson', id);
    if (!this.openers.has(id)) this.openers.set(id, commands.registerCommand(command, open));
    return { command, title };
  }
}

function chapterRow(lessons: Standing[]): Row {
  const { chapter, isBuiltIn, problem } = lessons[0].entry;
  const count = `${lessons.filter(({ progress }) => progress.hasPassed).length} of ${lessons.length}`;
  return {
    label: chapter,
    description: problem ? undefined : isBuiltIn ? count : `${count} · workspace`,
    collapsibleState: TreeItemCollapsibleState.Expanded,
    children: lessons.map(lessonRow),
  };
}

function lessonRow({ entry, progress, command }: Standing): Row {
  const { id, title, problem } = entry;
  const row = { id, label: title, command };
  if (problem) {
    const description = `${problem.file}:${problem.line}: ${problem.message}`;
    return { ...row, description, tooltip: problemText(entry, problem), iconPath: new ThemeIcon('warning') };
  }
  const [state, iconPath] = progress.hasPassed
    ? ['passed', new ThemeIcon('pass-filled', new ThemeColor('testing.iconPassed'))]
    : progress.starter !== undefined
      ? ['started', new ThemeIcon('edit')]
      : ['not started', new ThemeIcon('circle-large-outline')];
  const label = `${title}, ${state}`;
  return { ...row, iconPath, tooltip: label, accessibilityInformation: { label } };
}
