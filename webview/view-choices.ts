// The user's choices about the picture, and the ways to change them.
import type { Point, ViewOptions } from '../src/picture/scene';

type Switch = 'showAllArrows' | 'showFullBoxes' | 'showAddresses' | 'showSizes' | 'showPadding';

function without(list: string[] | undefined, item: string): string[] {
  return (list ?? []).filter((each) => each !== item);
}

export class ViewChoices {
  options: ViewOptions = {};

  constructor(private readonly onChange: () => void) {}

  toggleFold({ key, isFolded }: { key: string; isFolded: boolean }): void {
    const [folded, unfolded] = [without(this.options.folded, key), without(this.options.unfolded, key)];
    (isFolded ? unfolded : folded).push(key);
    this.change({ folded, unfolded });
  }

  toggleOpen({ key, isOpen }: { key: string; isOpen: boolean }): void {
    this.change({ opened: [...without(this.options.opened, key), ...(isOpen ? [] : [key])] });
  }

  hide(variable: string): void {
    this.change({ hidden: [...without(this.options.hidden, variable), variable] });
  }

  pin(box: string, corner: Point): void {
    this.change({ pinned: { ...this.options.pinned, [box]: corner } });
  }

  unpin(box: string): void {
    this.change({ pinned: Object.fromEntries(Object.entries(this.options.pinned ?? {}).filter(([id]) => id !== box)) });
  }

  toggle(name: Switch): void {
    this.change({ [name]: !this.options[name] });
  }

  change(changes: ViewOptions): void {
    this.options = { ...this.options, ...changes };
    this.onChange();
  }
}
