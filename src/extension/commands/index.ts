// Command names are a contract with keybindings and scripts: add to them, never rename one.
import { commands, type Disposable } from 'vscode';
import type { Direction } from '../messages';
import { Abandoned } from '../worker/transport/connection';
import { check } from './check';
import type { CommandContext } from './context';
import { exportPicture } from './export';
import { showMemoryAtLine, visualize, type VisualizeOptions } from './visualize';

export function registerCommands(context: CommandContext): Disposable[] {
  const step = (direction: Direction): unknown =>
    context.visualizer.viewing?.request((worker) => worker.call('move', 'into', direction));
  const handlers: Record<string, (...args: unknown[]) => unknown> = {
    'pointerscope.visualize': (file, options) => visualize(context, file, options as VisualizeOptions | undefined),
    'pointerscope.chooseProgram': (file) => visualize(context, file, { asksForProgram: true }),
    'pointerscope.check': (file) => check(context, file),
    'pointerscope.export': (format, destination) => exportPicture(context, format, destination),
    'pointerscope.showMemoryAtLine': (where) => showMemoryAtLine(context, where),
    'pointerscope.nextStep': () => step('forward'),
    'pointerscope.previousStep': () => step('backward'),
  };
  return Object.entries(handlers).map(([name, handler]) =>
    commands.registerCommand(name, async (...args: unknown[]) => {
      try {
        return await handler(...args);
      } catch (error) {
        if (error instanceof Abandoned) return undefined;
        throw error;
      }
    }),
  );
}
