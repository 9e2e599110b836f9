// "Visualize" and "Show Memory at This Line": from a file, a function or a line to the program that runs it.
import { type TextDocument, type TextEditor, Uri, window } from 'vscode';
import { type Outline, outline } from '../../outline/outline';
import { looksLikeCpp } from '../languages';
import { codeColumn } from '../panel/columns';
import { isSameUri } from '../program/folder';
import type { ShowOptions, Target } from '../program/program';
import { askForCall } from './ask-for-call';
import { chosenDocument, type CommandContext } from './context';

export interface VisualizeOptions {
  /** Runs this expression in place of `main`. */
  call?: string;
  /** Opens at this function's first call. */
  function?: string;
  /** The keys stay where they are, unless the program waits for input. */
  preserveFocus?: boolean;
  /** Where several programs use the file, an earlier choice does not count. */
  asksForProgram?: boolean;
}

type OutlinedFunction = Outline['functions'][number];

export async function visualize(context: CommandContext, given?: unknown, options?: VisualizeOptions): Promise<void> {
  const document = await chosenDocument(given);
  if (!document) return;
  if (!editorOf(document)) await window.showTextDocument(document, codeColumn());
  const { call, function: name, preserveFocus } = options ?? {};
  const manner: ShowOptions = preserveFocus ? {} : { focus: 'panel' };
  const target: Target = name ? { kind: 'function', name } : { kind: 'highlight' };
  if (call) return void (await context.visualizer.show({ file: document.uri, call }, target, manner));

  const program = await context.programs.programOf(document, options?.asksForProgram);
  if (program) {
    const arrival = await context.visualizer.show(program, target, manner);
    if (arrival === 'missed' && name) await askForCall(context, document, name, 'The run never calls it.');
    return;
  }
  const { functions } = outline(document.getText());
  // With no function to choose from, the compiler says best what is wrong.
  if (functions.length === 0 || looksLikeCpp(document))
    return void (await context.visualizer.show({ file: document.uri }));
  const chosen = name ? functions.find((each) => each.name === name) : await chooseFunction(document, functions);
  if (chosen) await showWithoutMain(context, document, chosen, undefined, manner);
}

/** From the gutter's menu, `given` is the line that was clicked. */
export async function showMemoryAtLine(context: CommandContext, given?: unknown): Promise<void> {
  const clicked = given instanceof Uri ? { uri: given } : (given as { uri?: Uri; lineNumber?: number } | undefined);
  const document = await chosenDocument(clicked?.uri);
  if (!document) return;
  const line = clicked?.lineNumber ?? cursorLine(document) ?? 1;
  const target: Target = { kind: 'line', file: document.uri, line, visit: 'next' };
  const { viewing } = context.visualizer;
  if (viewing?.dependsOn(document.uri)) return void (await context.visualizer.show(viewing.program, target));
  const program = await context.programs.programOf(document);
  if (program) return void (await context.visualizer.show(program, target));

  const enclosing = functionAt(outline(document.getText()).functions, line);
  if (enclosing) await showWithoutMain(context, document, enclosing, target);
  else void window.showInformationMessage(`Line ${line} is in no function, so it never runs.`);
}

async function showWithoutMain(
  context: CommandContext,
  document: TextDocument,
  { name, visualize }: OutlinedFunction,
  target: Target = { kind: 'function', name },
  manner?: ShowOptions,
): Promise<void> {
  if (visualize.length > 0)
    await context.visualizer.show({ file: document.uri, call: visualize[0].call }, target, manner);
  else await askForCall(context, document, name, 'There is no main to call it.', target);
}

async function chooseFunction(
  document: TextDocument,
  functions: OutlinedFunction[],
): Promise<OutlinedFunction | undefined> {
  const obvious = functions.length === 1 ? functions[0] : functionAt(functions, cursorLine(document) ?? 0);
  if (obvious) return obvious;
  const items = functions.map((each) => ({ label: each.name, description: each.visualize[0]?.call, each }));
  return (await window.showQuickPick(items, { placeHolder: 'There is no main. Which function do you want to see?' }))
    ?.each;
}

function functionAt(functions: OutlinedFunction[], line: number): OutlinedFunction | undefined {
  return functions.find(
    ({ firstLine, lastLine, visualize }) => line >= (visualize[0]?.line ?? firstLine) && line <= lastLine,
  );
}

function cursorLine(document: TextDocument): number | undefined {
  const editor = editorOf(document);
  return editor && editor.selection.active.line + 1;
}

function editorOf({ uri }: TextDocument): TextEditor | undefined {
  return [window.activeTextEditor ?? [], window.visibleTextEditors]
    .flat()
    .find(({ document }) => isSameUri(document.uri, uri));
}
