// "Try Edge Cases": the command, its lenses, and the one view that shows what it finds.
import { commands, type ExtensionContext } from 'vscode';
import { chosenDocument } from '../commands/context';
import { registerLenses } from '../lens-provider';
import { TRY_COMMAND, tryLenses } from './lenses';
import type { ShownReport } from './messages';
import { type TryContext, TrySession } from './session';
import { View } from './view';

export function registerEdgeCases({ extensionUri, subscriptions }: ExtensionContext, context: TryContext): void {
  let view: View | undefined;
  let session: TrySession | undefined;

  async function tryEdgeCases(given?: unknown, options?: { function?: string }): Promise<ShownReport | undefined> {
    const document = await chosenDocument(given);
    if (!document) return undefined;
    session?.dispose();
    if (view) view.reveal();
    else {
      view = new View(extensionUri);
      view.onDidDispose(() => {
        session?.dispose();
        view = session = undefined;
      });
    }
    session = new TrySession(document, options?.function, view, context);
    return session.run();
  }

  subscriptions.push(registerLenses(tryLenses), commands.registerCommand(TRY_COMMAND, tryEdgeCases), {
    dispose: () => session?.dispose(),
  });
}
