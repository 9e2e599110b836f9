// What the makers of boxes share while they draw one scene.
import type { RecordDefinition } from '../../lang/types';
import type { Effect, Snapshot } from '../../trace/snapshot';
import type { Code } from '../code/code';
import type { Forest } from '../links/forest';
import type { Roles } from '../links/role';
import type { Box, Cell, Inset, Point, ViewOptions } from '../scene';
import type { Markers } from '../survey/markers';
import type { Link, MemoryObject } from '../survey/memory-object';
import type { Part } from '../survey/part';
import type { Indexing } from './arrays/indexing';
import type { Targets } from './pointers/targets';
import type { Sheet } from './sheet';

/** A box that has its size and cells but no position yet. */
export interface Drawn {
  box: Box;
  sheet: Sheet;
  /** Boxes that go with it, placed from its top left corner. */
  inner: Drawn[];
  /** Room that it keeps around itself, for its markers, its name and its form. */
  margin: { left: number; right: number; bottom: number };
  /** For a box with no title bar: the words to put above it. */
  nameplate?: string;
  /** For a node in its short form: the words that head all of its type. */
  heading?: string;
  /** Its array once more. Without a corner, the inset takes any free place. */
  form?: { kind: string; name: string; inset: Inset; corner?: Point };
  /** Arrows run inside a pool, between what was carved from it. */
  isPool?: boolean;
  /** Its rows line up with what they lead to. */
  isColumn?: boolean;
  /** It is a call, or stands among them. */
  isInStack?: boolean;
}

/** Where a part is drawn: in a cell, or as the whole box. */
export interface Home {
  drawn: Drawn;
  cell?: Cell;
  /** The cell is all that the box holds, so arrows that arrive mean the box. */
  isWhole?: boolean;
}

/** How a pointer is shown, where that is not as a plain arrow by the shortest way. */
export interface PointerStyle {
  /** A `tag` stands at its target. A `named` cell says where it leads. An `implied` one goes without saying. */
  way?: 'tag' | 'named' | 'implied';
  leaves?: 'down' | 'up' | 'left' | 'right';
  /** How far from the middle of its cell it starts, down, so that two arrows can run side by side. */
  lowered?: number;
  label?: string;
  isFaint?: boolean;
}

export interface Draft {
  snapshot: Snapshot;
  code: Code;
  options: ViewOptions;
  /** The width that the structures have. */
  room: number;
  roles: Roles;
  forest: Forest;
  markers: Markers;
  indexing: Indexing;
  /** Nodes that hang in chains from an array or another structure, and are drawn flat to line up with it. */
  chained: Set<RecordDefinition>;
  /** Plain structs of which the heap has several. */
  repeated: Set<RecordDefinition>;
  targets: Targets;
  linkOf: Map<Part, Link>;
  pointerStyles: Map<Part, PointerStyle>;
  homes: Map<Part, Home>;
  /** Arrays that are drawn as part of the node that owns them. */
  absorbed: Set<MemoryObject>;
  writes: Extract<Effect, { kind: 'write' }>[];
  /** The height of all that hangs from this pointer, if it fits this width. */
  heightBehind(link: Link, room: number): number | undefined;
}

/** One object being drawn into one box. */
export interface Pen {
  draft: Draft;
  drawn: Drawn;
  object: MemoryObject;
}
