// The sketch language in the editor. What does the work is loaded on first use, to keep activation quick.
import { CompletionTriggerKind, type ExtensionContext, commands, languages } from 'vscode';
import { PROGRAM_SELECTOR } from '../languages';

export function registerSketches({ subscriptions, extensionUri }: ExtensionContext): void {
  subscriptions.push(
    commands.registerCommand('pointerscope.newSketch', async () => (await import('./examples')).newSketch()),
    commands.registerCommand('pointerscope.openExample', async (name?: unknown) =>
      (await import('./examples')).openExample(extensionUri, name),
    ),
    languages.registerCompletionItemProvider(
      PROGRAM_SELECTOR,
      {
        async provideCompletionItems(document, position, _token, { triggerKind }) {
          const isTriggered = triggerKind === CompletionTriggerKind.TriggerCharacter;
          return (await import('./assistance')).completionsAt(document, position, isTriggered);
        },
      },
      '>',
      '.',
    ),
    languages.registerHoverProvider(PROGRAM_SELECTOR, {
      provideHover: async (document, position) => (await import('./assistance')).hoverAt(document, position),
    }),
    languages.registerSignatureHelpProvider(
      PROGRAM_SELECTOR,
      {
        provideSignatureHelp: async (document, position) =>
          (await import('./assistance')).signatureAt(document, position),
      },
      '(',
      ',',
    ),
  );
}
