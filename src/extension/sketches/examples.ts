// New Sketch and Open Example. Both open an untitled copy, which the user is free to change, and draw it.
import { type QuickPickItem, QuickPickItemKind, Uri, commands, window, workspace } from 'vscode';
import { SKETCH_LANGUAGE } from '../languages';
import { codeColumn } from '../panel/columns';

const FIRST_SKETCH = `// Change this, and the picture follows.
Node *head = list(1, 2, 3);
list_push(&head, 0);

Tree *root = bst(50, 30, 70);
tree_insert(&root, 40);
`;

interface Example extends QuickPickItem {
  name: string;
  text: string;
}

async function openAndDraw(language: string, content: string, preserveFocus = false): Promise<void> {
  const document = await workspace.openTextDocument({ language, content });
  await window.showTextDocument(document, { viewColumn: codeColumn() });
  const call = /^\/\/ @visualize (.*)/m.exec(content)?.[1];
  await commands.executeCommand('pointerscope.visualize', document.uri, { call, preserveFocus });
}

export function newSketch(): Promise<void> {
  return openAndDraw(SKETCH_LANGUAGE, FIRST_SKETCH, true);
}

/** The first line of each file is `// Title: what it shows`. */
async function readExamples(folder: Uri): Promise<Example[]> {
  const names = (await workspace.fs.readDirectory(folder))
    .map(([name]) => name)
    .filter((name) => /\.(ptr|c)$/.test(name));
  return Promise.all(
    names.sort().map(async (name) => {
      const text = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
      const [, label = name, description] = /^\/\/ (.*?): (.*)/.exec(text) ?? [];
      return { label, description, name, text };
    }),
  );
}

async function pickExample(examples: Example[]): Promise<Example | undefined> {
  const group = (label: string, extension: string): QuickPickItem[] => [
    { label, kind: QuickPickItemKind.Separator },
    ...examples.filter(({ name }) => name.endsWith(extension)),
  ];
  const items = [...group('Sketches', '.ptr'), ...group('C programs', '.c')];
  const picked = await window.showQuickPick(items, {
    placeHolder: 'Choose an example to draw',
    matchOnDescription: true,
  });
  return examples.find((example) => example === picked);
}

/** `name` is that of a file in media/examples. Without it, the user chooses. */
export async function openExample(extensionUri: Uri, name?: unknown): Promise<void> {
  const examples = await readExamples(Uri.joinPath(extensionUri, 'media', 'examples'));
  const example = examples.find((candidate) => candidate.name === name) ?? (await pickExample(examples));
  if (example) await openAndDraw(example.name.endsWith('.c') ? 'c' : SKETCH_LANGUAGE, example.text);
}
