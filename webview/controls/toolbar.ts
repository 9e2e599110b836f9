import { type Command, type Commands, keyName } from '../commands';
import { button, type Child, element, setChildren } from '../dom';
import type { Stepper } from '../stepper';
import { icon } from './icons';
import type { Menu, MenuSection } from './menu';

interface ToolbarParts {
  commands: Commands;
  menu: Menu;
  timeline: HTMLElement;
  menus: Record<string, () => MenuSection[]>;
}

function commandButton(command: Command, face: Child): HTMLButtonElement {
  const label = typeof face === 'string' ? undefined : command.label;
  return button({ 'aria-label': label, title: `${command.label} (${keyName(command)})` }, command.run, face);
}

function group(name: string, label: string, ...buttons: Child[]): HTMLElement {
  return element('div', { class: `buttons ${name}`, role: 'group', 'aria-label': label }, ...buttons);
}

export class Toolbar {
  readonly element: HTMLElement;
  private readonly backward: HTMLElement[];
  private readonly forward: HTMLElement[];
  private readonly play: HTMLElement;
  private readonly fit: HTMLElement;
  private readonly text: HTMLElement;
  private readonly legend: HTMLElement;

  constructor({ commands, menu, timeline, menus }: ToolbarParts) {
    const moves = (['over', 'into', 'out'] as const).filter((move) => commands[move]);
    const movesBack = moves.toReversed().map((move) => commandButton(commands[`${move}Back`]!, icon(move, true)));
    const movesOn = moves.map((move) => commandButton(commands[move]!, icon(move)));
    const stepsBack = [
      commandButton(commands.first, icon('last', true)),
      commandButton(commands.back, icon('next', true)),
    ];
    const stepsOn = [commandButton(commands.next, icon('next')), commandButton(commands.last, icon('last'))];
    this.backward = [...stepsBack, ...movesBack];
    this.forward = [...stepsOn, ...movesOn];
    this.play = commandButton(commands.play, icon('play'));
    this.fit = commandButton(commands.fit, 'Fit');
    this.text = commandButton(commands.text, 'Text');
    this.legend = commandButton(commands.legend, element('span', {}, '?'));

    const menuButtons = Object.entries(menus).map(([name, sections]) => {
      const open = (): void => {
        const { left, bottom } = node.getBoundingClientRect();
        menu.open(name, sections(), [left, bottom + 2]);
      };
      const node = button({ 'aria-haspopup': 'menu' }, open, name);
      return node;
    });
    this.element = element(
      'div',
      { id: 'toolbar' },
      group('transport', 'Steps', ...stepsBack, this.play, ...stepsOn),
      moves.length > 0 && group('moves', 'Calls', ...movesBack, ...movesOn),
      timeline,
      group('views', 'Views', this.fit, this.text, ...menuButtons, this.legend),
    );
  }

  /** Buttons are marked rather than disabled, so that one which reaches the end keeps the focus. */
  showPosition({ step, lastStep, isPlaying }: Stepper): void {
    for (const each of this.backward) each.ariaDisabled = String(step <= 1);
    for (const each of this.forward) each.ariaDisabled = String(step >= lastStep);
    this.play.ariaDisabled = String(!lastStep);
    const label = isPlaying ? 'Pause' : 'Play';
    if (this.play.ariaLabel === label) return;
    this.play.ariaLabel = label;
    this.play.title = `${label} (Space)`;
    setChildren(this.play, [icon(isPlaying ? 'pause' : 'play')]);
  }

  showViews(isFitted: boolean, isText: boolean, hasLegend: boolean): void {
    this.legend.ariaPressed = String(hasLegend);
    this.fit.ariaPressed = String(isFitted);
    this.text.ariaPressed = String(isText);
  }
}
