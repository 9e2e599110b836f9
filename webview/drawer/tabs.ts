// The strip under the picture: tabs that can be resized, and shut to give the picture all the room.
import { icon } from '../controls/icons';
import { button, clamp, consume, element } from '../dom';

export interface TabsState {
  tab: string;
  isOpen: boolean;
  height?: number;
}

const LEAST_HEIGHT = 64;
const RESIZE_STEP = 24;

export class Tabs {
  private readonly tabs = new Map<string, { tab: HTMLElement; badge: HTMLElement; page: HTMLElement }>();
  private readonly list = element('div', { role: 'tablist', 'aria-label': 'About the run' });
  private readonly verdict = element('span', { id: 'verdict' });
  private readonly pages = element('div', { id: 'pages' });
  private readonly toggle = button(
    { 'aria-label': 'Details' },
    () => this.choose({ isOpen: !this.state.isOpen }),
    icon('down'),
  );
  private readonly sash = element('div', {
    id: 'sash',
    role: 'separator',
    tabindex: 0,
    'aria-label': 'Height of the details',
  });
  readonly element = element(
    'div',
    { id: 'drawer' },
    this.sash,
    element('div', { id: 'tabs' }, this.list, this.verdict, this.toggle),
    this.pages,
  );
  state: TabsState = { tab: '', isOpen: true };

  /** `onChoice` is called when the user, not the panel, changes anything. */
  constructor(private readonly onChoice: () => void) {
    this.list.addEventListener('keydown', (event) => this.handleTabKey(event));
    this.sash.addEventListener('pointerdown', ({ pointerId }) => this.sash.setPointerCapture(pointerId));
    this.sash.addEventListener('pointermove', ({ pointerId, clientY }) => {
      if (this.sash.hasPointerCapture(pointerId)) this.resizeBy(this.element.getBoundingClientRect().top - clientY);
    });
    this.sash.addEventListener('keydown', (event) => {
      const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (!way) return;
      consume(event);
      this.resizeBy(way * RESIZE_STEP);
    });
  }

  add(name: string, label: string, content: HTMLElement): void {
    const badge = element('span', { class: 'badge' });
    const attributes = { id: `tab-${name}`, role: 'tab', 'aria-controls': `page-${name}` };
    const tab = button(attributes, () => this.choose({ tab: name, isOpen: true }), label, badge);
    const pageAttributes = { id: `page-${name}`, class: 'scrolls', role: 'tabpanel', 'aria-labelledby': tab.id };
    const page = element('div', pageAttributes, content);
    this.tabs.set(name, { tab, badge, page });
    this.list.append(tab);
    this.pages.append(page);
  }

  setBadge(name: string, text: string, tone = ''): void {
    const badge = this.tabs.get(name)?.badge;
    if (badge) Object.assign(badge, { textContent: text, className: `badge ${tone}` });
  }

  setVerdict(text: string): void {
    this.verdict.textContent = text;
  }

  setAvailable(name: string, isAvailable: boolean): void {
    this.tabs.get(name)!.tab.hidden = !isAvailable;
    this.set({});
  }

  set(changes: Partial<TabsState>): void {
    this.state = { ...this.state, ...changes };
    if (this.tabs.get(this.state.tab)?.tab.hidden !== false) this.state.tab = [...this.tabs.keys()][0];
    const { tab: selected, isOpen, height } = this.state;
    for (const [name, { tab, page }] of this.tabs) {
      tab.ariaSelected = String(name === selected && isOpen);
      tab.tabIndex = name === selected ? 0 : -1;
      page.hidden = name !== selected;
    }
    this.pages.hidden = this.sash.hidden = !isOpen;
    this.toggle.ariaExpanded = String(isOpen);
    this.toggle.title = isOpen ? 'Hide the details' : 'Show the details';
    this.pages.style.height = height ? `${height}px` : '';
    this.pages.classList.toggle('sized', height !== undefined);
    this.sash.ariaValueNow = String(Math.round((100 * this.pages.offsetHeight) / (innerHeight || 1)));
  }

  private choose(changes: Partial<TabsState>): void {
    this.set(changes);
    this.onChoice();
  }

  private resizeBy(pixels: number): void {
    this.choose({ height: Math.round(clamp(this.pages.offsetHeight + pixels, LEAST_HEIGHT, innerHeight * 0.6)) });
  }

  private handleTabKey(event: KeyboardEvent): void {
    const names = [...this.tabs].filter(([, { tab }]) => !tab.hidden).map(([name]) => name);
    const index = names.indexOf(this.state.tab);
    const next = { ArrowRight: (index + 1) % names.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    consume(event);
    this.choose({ tab: names.at(next), isOpen: true });
    this.tabs.get(this.state.tab)!.tab.focus();
  }
}
