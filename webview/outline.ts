// The Text view: the scene as a tree that the keyboard and a screen reader can walk.
import { toOutline } from '../src/picture/formats/outline';
import type { OutlineItem, Scene } from '../src/picture/scene';
import type { Actions } from './actions';
import { clamp, consume, element, hasFocusIn, isMenuKey } from './dom';
import { findTarget, type Target } from './targets';

interface Row {
  item: OutlineItem;
  parent?: Row;
  level: number;
  siblings: OutlineItem[];
}

const NOTHING: OutlineItem = { id: 'nothing', text: 'Nothing is in memory.', children: [] };

function rowsOf(siblings: OutlineItem[], parent?: Row): Row[] {
  return siblings.flatMap((item) => {
    const row = { item, parent, level: (parent?.level ?? 0) + 1, siblings };
    return [row, ...rowsOf(item.children, row)];
  });
}

export class Outline {
  readonly element = element('div', { id: 'outline', class: 'scrolls', role: 'tree', 'aria-label': 'Memory as text' });
  private scene?: Scene;
  private rows: Row[] = [];
  /** The rows that no closed row hides. */
  private shown: Row[] = [];
  private nodes = new Map<string, HTMLElement>();
  private currentId?: string;
  private readonly closed = new Set<string>();

  constructor(private readonly actions: Actions) {
    this.element.hidden = true;
    this.element.addEventListener('keydown', (event) => {
      if (!event.ctrlKey && !event.altKey && !event.metaKey && this.handleKey(event)) consume(event);
    });
    this.element.addEventListener('click', (event) => this.withRowOf(event, (row) => this.activate(row)));
    this.element.addEventListener('contextmenu', (event) => {
      event.preventDefault();
      this.withRowOf(event, (row) => actions.openMenu(this.targetOf(row), [event.clientX, event.clientY]));
    });
  }

  show(scene: Scene | undefined): void {
    this.scene = scene;
    if (this.element.hidden) return;
    const items = scene ? toOutline(scene) : [];
    this.rows = rowsOf(items.length ? items : [NOTHING]);
    this.render();
  }

  focus(): void {
    this.nodeOf(this.current).focus();
  }

  select({ box, cell }: Target): void {
    this.moveTo(this.rows.find(({ item }) => item.box === box.id && item.cell === cell?.name));
  }

  private get current(): Row {
    return this.shown.find(({ item }) => item.id === this.currentId) ?? this.shown[0];
  }

  private nodeOf({ item }: Row): HTMLElement {
    return this.nodes.get(item.id)!;
  }

  private targetOf({ item: { box, cell } }: Row): Target | undefined {
    return this.scene && box !== undefined ? findTarget(this.scene, { box, cell }) : undefined;
  }

  /** Rows keep their elements from step to step, so a screen reader keeps its place. */
  private render(): void {
    const isHidden = ({ parent }: Row): boolean => !!parent && (this.closed.has(parent.item.id) || isHidden(parent));
    const hadFocus = hasFocusIn(this.element);
    const old = this.nodes;
    this.shown = this.rows.filter((row) => !isHidden(row));
    this.nodes = new Map(
      this.shown.map(({ item: { id } }) => [id, old.get(id) ?? element('div', { role: 'treeitem' })]),
    );
    for (const [id, node] of old) if (!this.nodes.has(id)) node.remove();
    let next = this.element.firstChild;
    for (const node of this.nodes.values()) {
      if (node === next) next = node.nextSibling;
      else this.element.insertBefore(node, next);
    }
    for (const row of this.shown) this.describe(row);
    this.nodeOf(this.current).tabIndex = 0;
    if (hadFocus) this.focus();
  }

  private describe(row: Row): void {
    const [node, { item, level, siblings }, target] = [this.nodeOf(row), row, this.targetOf(row)];
    const cellTone = target?.cell?.kind === 'dangling' ? 'freed' : target?.cell?.isChanged ? 'changed' : '';
    if (node.textContent !== item.text) node.textContent = item.text;
    node.className = level === 1 ? 'heading' : target && !target.cell ? target.box.state : cellTone;
    node.tabIndex = -1;
    node.ariaLevel = String(level);
    node.ariaPosInSet = String(siblings.indexOf(item) + 1);
    node.ariaSetSize = String(siblings.length);
    node.ariaExpanded = item.children.length ? String(!this.closed.has(item.id)) : null;
    node.style.setProperty('--level', String(level));
  }

  private moveTo(row: Row | undefined): void {
    if (!row) return;
    for (let above = row.parent; above; above = above.parent) this.closed.delete(above.item.id);
    this.currentId = row.item.id;
    this.render();
    this.focus();
  }

  private withRowOf({ target }: Event, use: (row: Row) => void): void {
    const row = this.shown.find((each) => this.nodeOf(each) === target);
    this.moveTo(row);
    if (row) use(row);
  }

  private activate(row: Row): void {
    const target = this.targetOf(row);
    if (row.item.target !== undefined) this.moveTo(this.rows.find(({ item }) => item.id === row.item.target));
    else if (target) this.actions.activate(target);
    else this.setOpen(row, this.closed.has(row.item.id));
  }

  private setOpen({ item }: Row, isOpen: boolean): void {
    if (isOpen) this.closed.delete(item.id);
    else this.closed.add(item.id);
    this.render();
  }

  private handleKey(event: KeyboardEvent): boolean {
    const row = this.current;
    const index = this.shown.indexOf(row);
    const isOpen = this.nodeOf(row).ariaExpanded === 'true';
    const next = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: Infinity }[event.key];
    if (next !== undefined) this.moveTo(this.shown[clamp(next, 0, this.shown.length - 1)]);
    else if (event.key === 'ArrowRight' && isOpen) this.moveTo(this.shown[index + 1]);
    else if (event.key === 'ArrowRight') this.setOpen(row, true);
    else if (event.key === 'ArrowLeft' && isOpen) this.setOpen(row, false);
    else if (event.key === 'ArrowLeft') this.moveTo(row.parent);
    else if (event.key === 'Enter') this.activate(row);
    else if (isMenuKey(event)) {
      const { left, bottom } = this.nodeOf(row).getBoundingClientRect();
      this.actions.openMenu(this.targetOf(row), [left + 32, bottom]);
    } else return false;
    return true;
  }
}
