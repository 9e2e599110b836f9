// Try Edge Cases above `main` for the whole file, and above each other function for that one.
import type { CodeLens, TextDocument } from 'vscode';
import { outline } from '../../outline/outline';
import { isSketch } from '../languages';
import { lensAt } from '../lens-provider';

export const TRY_COMMAND = 'pointerscope.tryEdgeCases';

export function tryLenses(document: TextDocument, where: 'all' | 'main'): CodeLens[] {
  if (isSketch(document)) return [];
  const { functions } = outline(document.getText());
  const others = functions.filter(({ name }) => name !== 'main');
  if (others.length === 0) return [];
  const lens = (line: number, title: string, name?: string): CodeLens =>
    lensAt(line, {
      title,
      tooltip: `Look for a short sequence of calls that breaks ${name ? `${name}()` : 'one of these functions'}`,
      command: TRY_COMMAND,
      arguments: [document.uri, { function: name }],
    });
  const main = functions.find(({ name }) => name === 'main');
  const whole = main ? lens(main.firstLine, 'Try Edge Cases') : lens(1, 'Try Edge Cases of This File');
  return [
    whole,
    ...(where === 'all' ? others.map(({ firstLine, name }) => lens(firstLine, 'Try Edge Cases', name)) : []),
  ];
}
