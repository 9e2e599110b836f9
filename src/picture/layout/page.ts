// How a picture's width is shared out.
import { PAGE_LANE, PAGE_MARGIN, WIDTH, type ViewOptions } from '../scene';

/** From here on the stack stands at the left of the structures. Below, it stands under them. */
const LEAST_WIDE = 900;
const [STACK_WIDTH, GUTTER] = [300, 44];

export interface Page {
  width: number;
  isWide: boolean;
  stackRoom: number;
  /** Where the structures start, and the width that they have. */
  left: number;
  room: number;
  /** Nothing is to reach past these. */
  limits: [number, number];
}

export function pageFor(options: ViewOptions): Page {
  const width = Math.min(WIDTH.most, Math.max(WIDTH.least, Math.floor(options.width ?? NaN) || WIDTH.usual));
  const inner = width - 2 * (PAGE_MARGIN + PAGE_LANE);
  const isWide = width >= LEAST_WIDE;
  const left = isWide ? STACK_WIDTH + GUTTER : 0;
  return {
    width,
    isWide,
    stackRoom: isWide ? STACK_WIDTH : inner,
    left,
    room: inner - left,
    limits: [-PAGE_LANE, inner + PAGE_LANE],
  };
}
