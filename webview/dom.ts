// Builds elements. Strings always become text nodes, so a program's text can never become markup.
type Attributes = Record<string, string | number | boolean | undefined>;
export type Child = Node | string | false | undefined;

function fill<T extends Element>(node: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? '' : String(value));
  }
  setChildren(node, children);
  return node;
}

export function setChildren(node: Element, children: Child[]): void {
  node.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svgElement(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, ...children);
  node.addEventListener('click', onClick);
  return node;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

/** Whether a key asks for the context menu. */
export function isMenuKey(event: KeyboardEvent): boolean {
  return event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
}

/** Keeps a handled key from the panel's own shortcuts, and from VS Code's. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** Puts a floating element at a point of the window, moved as far as it takes to stay inside. */
export function floatAt(node: HTMLElement, x: number, y: number): void {
  node.style.left = node.style.top = '0';
  node.style.left = `${clamp(x, 4, innerWidth - node.offsetWidth - 4)}px`;
  node.style.top = `${clamp(y, 4, innerHeight - node.offsetHeight - 4)}px`;
}

/** A page that has lost the focus still has its `activeElement`, and `focus()` there would take the editor's keys. */
export function hasFocusIn(node: Element): boolean {
  return document.hasFocus() && node.contains(document.activeElement);
}
