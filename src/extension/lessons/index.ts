// Lessons in the editor. Registering reads no file and starts no worker.
import { type ExtensionContext, commands, window, workspace } from 'vscode';
import { withoutLinks } from '../commands/plain-text';
import type { LessonLinks, Services } from '../services';
import { Catalog } from './catalog';
import { LearnerWork } from './learner-work';
import { lessonFor } from './links';
import { Classroom } from './navigator';
import { ORIGINALS_SCHEME, Originals } from './originals';
import { PAGE_VIEW, PageView } from './page/view';
import { LessonTree, TREE_VIEW } from './tree';

export function registerLessons(context: ExtensionContext, services: Services): LessonLinks {
  const catalog = new Catalog(context.extensionUri, services);
  const work = new LearnerWork(context.globalStorageUri);
  const tree = new LessonTree(catalog, work);
  const originals = new Originals(catalog);
  const page: PageView = new PageView(context.extensionUri, (message) => void explained(classroom.act(message)));
  const classroom = new Classroom(context.workspaceState, catalog, work, services, (message) => page.show(message));

  const command = (name: string, run: (argument?: unknown) => Promise<void>): { dispose(): void } =>
    commands.registerCommand(`pointerscope.${name}`, (argument) => explained(run(argument)));

  context.subscriptions.push(
    catalog,
    classroom,
    work,
    tree,
    window.registerTreeDataProvider(TREE_VIEW, tree),
    window.registerWebviewViewProvider(PAGE_VIEW, page),
    workspace.registerFileSystemProvider(ORIGINALS_SCHEME, originals, { isReadonly: true, isCaseSensitive: true }),
    command('openLesson', (id) => classroom.open(typeof id === 'string' ? id : undefined)),
    command('showLessons', () => classroom.showList()),
    command('refreshLessons', async () => catalog.refresh()),
    command('checkLesson', async () => (await classroom.current()).check()),
    command('resetLesson', async () => (await classroom.current()).reset()),
    work.onDidChange(() => tree.changed.fire()),
    catalog.onDidChange(() => {
      tree.changed.fire();
      const entry = classroom.lesson?.entry;
      if (entry?.isBuiltIn) return;
      if (entry) originals.touch(entry);
      void explained(classroom.reload());
    }),
    workspace.onDidChangeTextDocument(({ document }) => classroom.lesson?.noteEdit(document)),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && classroom.lesson) void explained(classroom.lesson.noteActive(editor.document));
    }),
  );
  return { lessonFor, restrain: (program) => classroom.restrain(program) };
}

/** A full disk or a dead worker gets one line. */
async function explained(action: Promise<void>): Promise<void> {
  try {
    await action;
  } catch (error) {
    void window.showErrorMessage(withoutLinks(error instanceof Error ? error.message : String(error)));
  }
}
