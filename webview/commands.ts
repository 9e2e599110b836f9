// What the buttons and the keys do. Buttons, menus and the list of keys all take their words from here.
import type { Direction } from '../src/extension/messages';
import type { Picture } from './canvas/picture';
import type { Connection } from './connection';
import type { Stepper } from './stepper';

export interface Command {
  label: string;
  /** Values of `KeyboardEvent.key`; the first is the one that is shown. */
  keys: string[];
  run(): void;
}

type Move = `${'over' | 'into' | 'out'}${'' | 'Back'}`;
type Always =
  'first' | 'back' | 'next' | 'last' | 'play' | 'goTo' | 'fit' | 'zoomIn' | 'zoomOut' | 'zoomReset' | 'text' | 'legend';
/** A recording has no moves. */
export type Commands = Record<Always, Command> & Partial<Record<Move, Command>>;

interface CommandContext {
  connection: Connection;
  stepper: Stepper;
  picture: Picture;
  toggleText(): void;
  toggleLegend(): void;
  focusStepNumber(): void;
}

const ZOOM_STEP = 1.25;

export function createCommands({ connection, stepper, picture, ...panel }: CommandContext): Commands {
  const command = (label: string, keys: string[], run: () => void): Command => ({ label, keys, run });
  const move = (label: string, key: string, move: 'over' | 'into' | 'out', direction: Direction): Command =>
    command(label, [key], () => {
      stepper.pause();
      connection.send({ type: 'move', move, direction });
    });
  const moves = {
    over: move('Step over', 'o', 'over', 'forward'),
    into: move('Step into', 'i', 'into', 'forward'),
    out: move('Step out', 'u', 'out', 'forward'),
    overBack: move('Step over, backwards', 'O', 'over', 'backward'),
    intoBack: move('Step into, backwards', 'I', 'into', 'backward'),
    outBack: move('Step out, backwards', 'U', 'out', 'backward'),
  };
  return {
    next: command('Next', ['ArrowRight', '.', 'PageDown'], () => stepper.goBy(1)),
    back: command('Back', ['ArrowLeft', ',', 'PageUp'], () => stepper.goBy(-1)),
    first: command('First step', ['Home'], () => stepper.goTo(1)),
    last: command('Last step', ['End'], () => stepper.goTo(stepper.lastStep)),
    play: command('Play', [' '], () => stepper.togglePlay()),
    goTo: command('Go to a step by number', ['g'], panel.focusStepNumber),
    ...(connection.isRecording ? {} : moves),
    fit: command('Fit the picture', ['f'], () => picture.toggleFit()),
    zoomIn: command('Zoom in', ['+', '='], () => picture.zoomBy(ZOOM_STEP)),
    zoomOut: command('Zoom out', ['-'], () => picture.zoomBy(1 / ZOOM_STEP)),
    zoomReset: command('Actual size', ['0'], () => picture.zoomBy(1 / picture.framing.view.zoom)),
    text: command('Text view', ['t'], panel.toggleText),
    legend: command('Legend', ['?'], panel.toggleLegend),
  };
}

export function keyName({ keys: [key] }: Command): string {
  const name = { ArrowRight: '→', ArrowLeft: '←', ' ': 'Space' }[key];
  return name ?? (/^[A-Z]$/.test(key) ? `Shift+${key}` : key.length === 1 ? key.toUpperCase() : key);
}

export function handleKeys(commands: Commands): void {
  const byKey = new Map(Object.values(commands).flatMap((command) => command.keys.map((key) => [key, command])));
  document.addEventListener('keydown', (event) => {
    const command = byKey.get(event.key);
    if (!command || event.ctrlKey || event.metaKey || event.altKey || isForControl(event)) return;
    event.preventDefault();
    command.run();
  });
}

function isForControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  // An empty line of input has no use for these.
  if (/^Arrow(Left|Right)$/.test(key) && target.matches('#input-line:placeholder-shown')) return false;
  if (target.matches('textarea, select, input:not([type=range])')) return true;
  if (key.startsWith('Page')) return target.closest('.scrolls') !== null;
  return key === ' ' && target.matches('button');
}
