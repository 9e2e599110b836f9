// One pop-up menu, for the toolbar and for the picture.
import type { Point } from '../../src/picture/scene';
import { button, consume, element, floatAt, setChildren } from '../dom';

export interface MenuItem {
  label: string;
  run(): void;
  isChecked?: boolean;
  /** The key that does the same. */
  key?: string;
}

/** Items that do not apply may be left as `false` or `undefined`. */
export type MenuSection = (MenuItem | false | undefined)[];

export class Menu {
  readonly element = element('div', { id: 'menu', role: 'menu', hidden: true });
  private opener: Element | null = null;

  constructor() {
    this.element.addEventListener('keydown', (event) => this.handleKey(event));
    // The key that opens the menu also sends this, to whatever has the focus by then.
    this.element.addEventListener('contextmenu', consume);
    addEventListener('blur', () => this.close());
    addEventListener('pointerdown', ({ target }) => this.element.contains(target as Node) || this.close(), true);
  }

  open(title: string, sections: MenuSection[], [x, y]: Point, { showsTitle = false } = {}): void {
    this.close();
    const groups = sections.map((section) => section.filter((item) => !!item)).filter((items) => items.length);
    if (!groups.length) return;
    setChildren(this.element, [
      showsTitle && element('div', { class: 'menu-title', 'aria-hidden': 'true' }, title),
      ...groups.map((items) => element('div', { role: 'group' }, ...items.map((item) => this.itemButton(item)))),
    ]);
    this.element.setAttribute('aria-label', title);
    this.opener = document.activeElement;
    this.element.hidden = false;
    floatAt(this.element, x, y);
    this.element.querySelector('button')!.focus();
  }

  close(): void {
    if (this.element.hidden) return;
    this.element.hidden = true;
    if (this.opener instanceof HTMLElement && document.hasFocus()) this.opener.focus({ preventScroll: true });
  }

  private itemButton(item: MenuItem): HTMLElement {
    const role = item.isChecked === undefined ? 'menuitem' : 'menuitemcheckbox';
    const choose = (): void => {
      this.close();
      item.run();
    };
    const attributes = { role, tabindex: -1, 'aria-checked': item.isChecked?.toString() };
    const key = item.key !== undefined && element('kbd', { 'aria-hidden': 'true' }, item.key);
    const node = button(attributes, choose, item.label, key);
    node.addEventListener('pointermove', () => node.focus());
    return node;
  }

  private handleKey(event: KeyboardEvent): void {
    event.stopPropagation();
    const items = [...this.element.querySelectorAll('button')];
    const index = items.indexOf(document.activeElement as HTMLButtonElement);
    const next = { ArrowDown: (index + 1) % items.length, ArrowUp: index - 1, Home: 0, End: -1 }[event.key];
    if (next !== undefined) items.at(next)!.focus();
    else if (event.key === 'Escape' || event.key === 'Tab') this.close();
    else return;
    event.preventDefault();
  }
}
