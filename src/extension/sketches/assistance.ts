// Completion, hover and signature help for the built-ins.
import {
  type CompletionItem,
  CompletionItemKind,
  Hover,
  MarkdownString,
  type Position,
  type SignatureHelp,
  SnippetString,
  type TextDocument,
} from 'vscode';
import { type BuiltIn, builtIns } from '../../structures/catalogue';
import { type CoreStruct, PREFIX, coreStructs } from '../../structures/declarations';
import { isSketch } from '../languages';
import { summaryOf, writable } from './prototypes';
import { builtInNamed, codeOf, fieldName, fieldsAt, isInCode, openCallAt, seesCore, structNamed } from './reading';

/** `undefined` where the document cannot use the core. */
function textWithCore(document: TextDocument, position: Position): string | undefined {
  const text = document.getText();
  return isSketch(document) || seesCore(text, document.lineAt(position).text) ? text : undefined;
}

function explainBuiltIn(builtIn: BuiltIn): MarkdownString {
  return new MarkdownString().appendText(summaryOf(builtIn)).appendCodeblock(builtIn.example, 'c');
}

function definitionText({ name, fields }: CoreStruct): string {
  return [`typedef struct ${name} {`, ...fields.map((field) => `    ${field};`), `} ${name};`].join('\n');
}

function builtInItem(builtIn: BuiltIn, code: string): CompletionItem {
  const label = builtInNamed(builtIn.name, code) ? builtIn.name : PREFIX + builtIn.name;
  const placeholders = builtIn.parameters
    .filter(({ isOptional }) => !isOptional)
    .map(({ name, type }, index) => `${type.endsWith('**') ? '&' : ''}\${${index + 1}:${name}}`);
  return {
    label,
    kind: CompletionItemKind.Function,
    detail: writable(builtIn.prototype),
    documentation: explainBuiltIn(builtIn),
    insertText: new SnippetString(`${label}(${placeholders.join(', ')})`),
    command: { command: 'editor.action.triggerParameterHints', title: 'Show parameters' },
  };
}

function structItem(struct: CoreStruct, code: string): CompletionItem {
  return {
    label: structNamed(struct.name, code) ? struct.name : PREFIX + struct.name,
    kind: CompletionItemKind.Struct,
    detail: struct.summary,
    documentation: new MarkdownString().appendCodeblock(definitionText(struct), 'c'),
  };
}

export function completionsAt(document: TextDocument, position: Position, isTriggered: boolean): CompletionItem[] {
  const text = textWithCore(document, position);
  const offset = document.offsetAt(position);
  if (text === undefined || !isInCode(text, offset)) return [];
  const code = codeOf(text);
  const fields = fieldsAt(code, offset);
  if (fields)
    return fields.map((field) => ({ label: fieldName(field), kind: CompletionItemKind.Field, detail: field }));
  if (isTriggered) return [];
  const items = [
    ...[...builtIns.values()].map((builtIn) => builtInItem(builtIn, code)),
    ...coreStructs.map((struct) => structItem(struct, code)),
  ];
  // Once a provider answers, the editor no longer offers the document's own words.
  const words = new Set(['NULL']);
  for (const { 0: word, index } of code.matchAll(/\b[A-Za-z_]\w*/g)) {
    if (offset < index || offset > index + word.length) words.add(word);
  }
  for (const { label } of items) words.delete(label as string);
  return [...items, ...[...words].map((label) => ({ label, kind: CompletionItemKind.Text }))];
}

export function hoverAt(document: TextDocument, position: Position): Hover | undefined {
  const text = textWithCore(document, position);
  const range = document.getWordRangeAtPosition(position, /\w+/);
  if (text === undefined || !range) return undefined;
  const code = codeOf(text);
  const end = document.offsetAt(range.end);
  const word = code.slice(document.offsetAt(range.start), end);
  const builtIn = /^\s*\(/.test(code.slice(end, end + 100)) ? builtInNamed(word, code) : undefined;
  if (builtIn)
    return new Hover(
      [new MarkdownString().appendCodeblock(writable(builtIn.prototype), 'c'), explainBuiltIn(builtIn)],
      range,
    );
  const struct = structNamed(word, code);
  return (
    struct &&
    new Hover(new MarkdownString().appendCodeblock(definitionText(struct), 'c').appendText(struct.summary), range)
  );
}

export function signatureAt(document: TextDocument, position: Position): SignatureHelp | undefined {
  const code = codeOf(textWithCore(document, position) ?? '');
  const call = code === '' ? undefined : openCallAt(code, document.offsetAt(position));
  const builtIn = call && builtInNamed(call.name, code);
  if (!builtIn) return undefined;
  const [prototype, { parameters }] = [writable(builtIn.prototype), builtIn];
  const ranges = parameters.map((parameter): { label: [number, number] } => {
    const label = writable(parameter.label);
    const start = prototype.indexOf(label, prototype.indexOf('('));
    return { label: [start, start + label.length] };
  });
  return {
    signatures: [{ label: prototype, documentation: summaryOf(builtIn), parameters: ranges }],
    activeSignature: 0,
    activeParameter: parameters.at(-1)?.repeats ? Math.min(call.argument, parameters.length - 1) : call.argument,
  };
}
