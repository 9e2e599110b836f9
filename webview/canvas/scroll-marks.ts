// Thin bars at the picture's edges, which tell that there is more to see, and on which side.
import type { Rectangle } from '../../src/picture/scene';
import { element } from '../dom';
import { union } from './geometry';

/** The view is rounded to whole pixels. */
const NOTHING_HIDDEN = 2;

export class ScrollMarks {
  private readonly across = element('div', { class: 'scroll-mark across', hidden: true });
  private readonly down = element('div', { class: 'scroll-mark down', hidden: true });
  readonly elements = [this.across, this.down];

  show(bounds: Rectangle | undefined, visible: Rectangle): void {
    const all = union(bounds ?? visible, visible);
    const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
    this.across.hidden = all.width - visible.width < NOTHING_HIDDEN;
    this.across.style.left = percent(visible.x - all.x, all.width);
    this.across.style.width = percent(visible.width, all.width);
    this.down.hidden = all.height - visible.height < NOTHING_HIDDEN;
    this.down.style.top = percent(visible.y - all.y, all.height);
    this.down.style.height = percent(visible.height, all.height);
  }
}
