// Lessons in the editor. Registering reads no file and starts no worker.
import { type ExtensionContext, commands, window, workspace } from 'vscode';
import { withoutLinks } from '../commands/plain-text';
import type { LessonLinks, Services } from '../services';
import { Catalog } from './catalog';
import { LearnerWork } from './learner-work';
import { lessonFor } from './links';
import { LessonNavigator } from './navigator';
import { ORIGINALS_SCHEME, Originals } from './originals';
import { PAGE_VIEW, PageView } from './page/view';
import { LessonTree, TREE_VIEW } from './tree';

export function registerLessons(context: ExtensionContext, services: Services): LessonLinks {
  const catalog = new Catalog(context.extensionUri, services);
  const work = new LearnerWork(context.globalStorageUri);
  const tree = new LessonTree(catalog, work);
  const originals = new Originals(catalog);
  const page: PageView = new PageView(context.extensionUri, (message) => void explained(navigator.act(message)));
  const navigator = new LessonNavigator(context.workspaceState, catalog, work, services, (message) =>
    page.show(message),
  );

  const command = (name: string, run: (argument?: unknown) => Promise<void>): { dispose(): void } =>
    commands.registerCommand(`pointerscope.${name}`, (argument) => explained(run(argument)));

  context.subscriptions.push(
    catalog,
    navigator,
    work,
    tree,
    window.registerTreeDataProvider(TREE_VIEW, tree),
    window.registerWebviewViewProvider(PAGE_VIEW, page),
    workspace.registerFileSystemProvider(ORIGINALS_SCHEME, originals, { isReadonly: true, isCaseSensitive: true }),
    command('openLesson', (id) => navigator.open(typeof id === 'string' ? id : undefined)),
    command('showLessons', () => navigator.showList()),
    command('refreshLessons', async () => catalog.refresh()),
    command('checkLesson', async () => (await navigator.current()).check()),
    command('resetLesson', async () => (await navigator.current()).reset()),
    work.onDidChange(() => tree.changed.fire()),
    catalog.onDidChange(() => {
      tree.changed.fire();
      const entry = navigator.lesson?.entry;
      if (entry?.isBuiltIn) return;
      if (entry) originals.touch(entry);
      void explained(navigator.reload());
    }),
    workspace.onDidChangeTextDocument(({ document }) => navigator.lesson?.noteEdit(document)),
    window.onDidChangeActiveTextEditor((editor) => {
      if (editor && navigator.lesson) void explained(navigator.lesson.noteActive(editor.document));
    }),
  );
  return { lessonFor, restrain: (program) => navigator.restrain(program) };
}

/** A full disk or a dead worker gets one line. */
async function explained(action: Promise<void>): Promise<void> {
  try {
    await action;
  } catch (error) {
    void window.showErrorMessage(withoutLinks(error instanceof Error ? error.message : String(error)));
  }
}
