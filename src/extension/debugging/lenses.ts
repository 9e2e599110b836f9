// The Debug lenses: beside Visualize wherever that starts a run of its own.
import { CodeLens, Range, type TextDocument } from 'vscode';
import { outline } from '../../outline/outline';
import { isSketch, looksLikeCpp } from '../languages';
import { readSettings } from '../settings';

export function debugLenses(document: TextDocument): CodeLens[] {
  if (readSettings(document.uri).lenses === 'off' || looksLikeCpp(document)) return [];
  const lens = (line: number, call?: string): CodeLens =>
    new CodeLens(new Range(line - 1, 0, line - 1, 0), {
      title: 'Debug',
      tooltip: 'Run in the debugger, which can also step back',
      command: 'pointerscope.debug',
      arguments: [document.uri, { call }],
    });
  if (isSketch(document)) return [lens(1)];
  return outline(document.getText()).functions.flatMap(({ name, firstLine, visualize }) => [
    ...visualize.map(({ line, call }) => lens(line, call)),
    ...(name === 'main' ? [lens(firstLine)] : []),
  ]);
}
