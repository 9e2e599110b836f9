import type { Span } from '../../lang/source';
import type { Hint } from '../report';

/** A hint as the picture needs it. */
export interface RunHint extends Hint {
  /** A word or two, for the outline round its first block. */
  title: string;
  blocks: number[];
  /** The step that `at` is in. */
  span: Span;
  /** The first step at which it may hold no longer. */
  until: number;
}
