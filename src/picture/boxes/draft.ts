// What the makers of boxes share while they draw one scene.
import type { RecordDefinition } from '../../lang/types';
import type { Effect, Snapshot } from '../../trace/snapshot';
import type { Box, Cell, ViewOptions } from '../scene';
import type { Roles } from '../shapes/roles';
import type { Part } from '../survey/part';
import type { Link, Thing } from '../survey/thing';
import type { Landings } from './landings';
import type { Sheet } from './sheet';

/** A box that has its size and cells but no position yet. */
export interface Drawn {
  box: Box;
  sheet: Sheet;
  /** Boxes that go with it, placed from its top left corner. */
  inner: Drawn[];
  /** The part of its width that is only kept for what it has to its right, and is not drawn. */
  overhang?: number;
  /** Arrows run inside a pool, between what was carved from it. */
  isPool?: boolean;
  /** Other boxes stand close above and below it, so its arrows all pass its right side. */
  isInColumn?: boolean;
}

/** Where a part is drawn: in a cell, or as the whole box. */
export interface Home {
  drawn: Drawn;
  cell?: Cell;
  /** The cell is all that the box holds, so arrows that arrive mean the box. */
  isWhole?: boolean;
}

export interface Draft {
  snapshot: Snapshot;
  options: ViewOptions;
  /** The program has no heap to leave room for. */
  isColumnWide: boolean;
  roles: Roles;
  /** List nodes that hang in chains from an array or another structure, and are drawn flat to line up with it. */
  chained: Set<RecordDefinition>;
  landings: Landings;
  linkOf: Map<Part, Link>;
  homes: Map<Part, Home>;
  writes: Extract<Effect, { kind: 'write' }>[];
}

/** One thing being drawn into one box. */
export interface Pen {
  draft: Draft;
  drawn: Drawn;
  thing: Thing;
  /** A frame is narrow; a box beside the stack may be wider, and its rows may line up with what they lead to. */
  isInColumn: boolean;
}
