// The Debug lenses: beside Visualize wherever that starts a run of its own.
import type { CodeLens, TextDocument } from 'vscode';
import { outline } from '../../outline/outline';
import { isSketch } from '../languages';
import { lensAt } from '../lens-provider';

export function debugLenses(document: TextDocument): CodeLens[] {
  const lens = (line: number, call?: string): CodeLens =>
    lensAt(line, {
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
