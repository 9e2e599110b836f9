// What the marks in the picture mean, behind the toolbar's `?`.
import { element } from '../dom';

/** A sample, the class that gives it its look, and its meaning. */
const ENTRIES: [string, string, string][] = [
  ['head', 'tag', 'A pointer variable, at what it points to. Grey: in a call that waits.'],
  ['•→', 'pointer', 'A pointer. One that ends in a tinted cell points to that variable or field.'],
  ['→ 50', 'pointer', 'A pointer, by the name or key of what it points to.'],
  ['→"ab"', '', 'A pointer to a short string.'],
  ['∅', '', 'NULL.'],
  ['?', 'unset', 'Never written.'],
  ['▲ i', 'pointer', 'An index, at its element.'],
  ['12', 'dimmed', 'A slot outside the live part of a stack or queue.'],
  ['12', 'changed', 'What the last step wrote or made.'],
  ['12', 'freed', 'Freed, or out of scope. A pointer to it dangles.'],
  ['12', 'leaked', 'Leaked: nothing leads to it any more.'],
  ['12', 'faulty', 'The fault of this step is here.'],
  ['+7', 'folded', 'Folded. A click opens it, as it does any short box.'],
];

export class Legend {
  readonly element = element(
    'dl',
    { id: 'legend', 'aria-label': 'Legend', hidden: true },
    ...ENTRIES.flatMap(([sample, look, meaning]) => [
      element('dt', {}, element('span', { class: `sample ${look}` }, sample)),
      element('dd', {}, meaning),
    ]),
  );

  constructor(private readonly onToggle: () => void) {
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.isShown && this.toggle(), true);
  }

  get isShown(): boolean {
    return !this.element.hidden;
  }

  toggle(): void {
    this.element.hidden = this.isShown;
    this.onToggle();
  }
}
