// The Visualize lenses: on a sketch's first line, on each C function, and on each `// @visualize` comment.
import type { CodeLens, TextDocument } from 'vscode';
import { outline } from '../outline/outline';
import type { VisualizeOptions } from './commands/visualize';
import { isSketch } from './languages';
import { lensAt } from './lens-provider';

const LONGEST_CALL_IN_TITLE = 60;

export function visualizeLenses(document: TextDocument, where: 'all' | 'main'): CodeLens[] {
  const lens = (line: number, title: string, tooltip: string, options: VisualizeOptions = {}): CodeLens =>
    lensAt(line, {
      title,
      tooltip,
      command: 'pointerscope.visualize',
      arguments: [document.uri, options],
    });
  if (isSketch(document)) return [lens(1, 'Visualize', 'Draw this sketch')];

  return outline(document.getText()).functions.flatMap(({ name, firstLine, visualize }) => {
    const calls = visualize.map(({ call, line }) =>
      lens(line, `Visualize ${shorten(call)}`, 'Run this call and draw its memory', { call, function: name }),
    );
    if (name === 'main') return [...calls, lens(firstLine, 'Visualize', 'Run the program and draw its memory')];
    if (calls.length > 0 || where === 'main') return calls;
    return [lens(firstLine, 'Visualize', `Draw the memory when ${name}() is called`, { function: name })];
  });
}

function shorten(call: string): string {
  // A lens would show `$(name)` as an icon.
  const text = call.replaceAll('$(', '\\$(');
  return text.length > LONGEST_CALL_IN_TITLE ? `${text.slice(0, LONGEST_CALL_IN_TITLE - 1)}…` : text;
}
