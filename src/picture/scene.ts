// A picture, ready to draw. `draw --format json` prints it, so fields are only ever added. It is plain JSON, and it
// holds all geometry: the panel and the SVG only paint it.
import type { Place, Pointer } from '../trace/snapshot';

/** All text is monospaced at this size, so that widths can be computed without a browser. */
export const FONT_SIZE = 12;
export const CHARACTER_WIDTH = 7.3;
/** For the name of a `stacked` cell, for labels and for the titles of groups. */
export const SMALL_FONT_SIZE = 10;
export const SMALL_CHARACTER_WIDTH = 6.1;
/** Between text and the left or right edge of its cell or title bar. */
export const TEXT_INSET = 6;
/** For the dot of a pointer, at the right of any text. */
export const DOT_ROOM = 12;
export const SLOT_LABEL_HEIGHT = 13;
/** Around a scene's bounds. The width that it is laid out for includes it. */
export const PAGE_MARGIN = 8;
/** At each side of the boxes, for the arrows and outlines that go round them. */
export const PAGE_LANE = 7;
export const WIDTH = { least: 100, usual: 800, most: 10_000 };

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Point = [number, number];

export interface Scene {
  step: number;
  /** What it was laid out for. */
  width: number;
  /** What is about to run. */
  at: Place;
  source: string;
  /** One sentence on what the step before did, with that step's place and text. */
  caption: { text: string; at?: Place; source?: string };
  /** On the step that faults: the finding's message. */
  fault?: string;
  /** Outer boxes come before those inside them. */
  boxes: Box[];
  arrows: Arrow[];
  shapes: Shape[];
  labels: Label[];
  /** Dotted outlines, such as that around the blocks which one line lost. */
  groups: Group[];
  /** Small graphs, heaps and forests once more, as bare vertices and edges. */
  insets: Inset[];
  /** Broken shapes, in words. They are no findings. */
  hints: { text: string; boxes: string[] }[];
  bounds: Rectangle;
  /** The boxes that the step touched, most important first: what a small panel should keep in view. */
  focus: string[];
}

export interface Box extends Rectangle {
  /** The same for one object all through a run. */
  id: string;
  title: string;
  /** The height of the title bar at the top; 0 for a box that is drawn without one, as a compact tree node is. */
  titleHeight: number;
  region: 'stack' | 'global' | 'heap' | 'literal';
  state: 'live' | 'freed' | 'leaked';
  /** The box that holds this one. */
  inside?: string;
  cells: Cell[];
  /** A `bare` box has no outline but those of its cells. A red or black node also has its letter. */
  look?: 'bare' | 'round' | 'red' | 'black' | 'call' | 'waiting';
  /** The names of its cells' `markers`, placed from its top left corner. They may lie outside it. */
  marks?: Mark[];
  /** For a box that has a short form: a click adds `key` to `ViewOptions.opened`, or takes it out. */
  compact?: { key: string; isOpen: boolean };
  /** For **Draw as**: what `ViewOptions.forms` may hold under `key`. */
  forms?: { key: string; current: string; choices: { id: string; name: string }[] };
  /** The step before made or freed it, or looked at it. */
  isChanged?: boolean;
  /** The fault of this step went through it. */
  isFaulty?: boolean;
  /** A click adds `key` to `ViewOptions.unfolded` (for a box that stands for many) or `folded` (for one that can). */
  fold?: { key: string; isFolded: boolean };
  block?: number;
  /** What a block holds, also where the title says that it was freed. */
  typeName?: string;
  /** Tells blocks of one type apart in words; the same all through a run. */
  number?: number;
  /** For a box that is not live: "freed, line 47", "leaked, line 31". */
  fate?: string;
  /** Lines for a hover: type, size, and where it was allocated, freed or lost. */
  details: string[];
  /** Where a click goes. */
  place?: Place;
}

/** Its position is from the top left corner of its box. */
export interface Cell extends Rectangle {
  /** Unique within its box. */
  name: string;
  /** What to paint in place of the name: `x` for `origin.x`, `3` for `scores[3]`. */
  label?: string;
  text: string;
  /** A pointer whose short string stands in the cell. A small `→` before the text tells it from an array. */
  isInline?: boolean;
  /**
   * `row`: name at the left, text at the right; `inline` is the same beside other cells. `centered`: only the text.
   * `stacked`: a small name over the text; in a `slot`, that name stands above the cell's outline.
   */
  style: 'row' | 'inline' | 'centered' | 'stacked' | 'slot';
  /**
   * A `pointer` or `dangling` cell has an arrow; see `hasDot`. A `note` is no memory: padding, a gap, a fold, or the heading of a struct or array.
   */
  kind: 'value' | 'null' | 'unset' | 'pointer' | 'dangling' | 'wild' | 'note';
  isChanged?: boolean;
  /** The fault of this step is at these bytes, or at this place outside its block. */
  isFaulty?: boolean;
  /** It only guides the eye, as the indexes around a grid do, so words leave it out. */
  isDecoration?: boolean;
  /** It is not painted, as its box is in its short form. It lies over what stands for it. */
  isTucked?: boolean;
  /** The index variables that stand at it. */
  markers?: string[];
  /** Its row and its column are both marked, or it has a marker and no room for the name. */
  isCurrent?: boolean;
  /** It lies outside the live part of a stack or a queue. */
  isDimmed?: boolean;
  /** The bytes that it shows, for "when was this written". */
  memory?: { at: Pointer; size: number };
  /** For a variable: what `ViewOptions.hidden` names it by. */
  variable?: string;
  fold?: { key: string; isFolded: boolean };
  /** For a hover. */
  detail?: string;
}

/** Whether an arrow starts in it. A pointer that is a tag, or that names its target, has its words instead. */
export function hasDot({ kind, text }: Cell): boolean {
  return (kind === 'pointer' || kind === 'dangling') && !/^[→▪]/.test(text);
}

/** A name with a small triangle at `tip`. `at` is the middle of the text. */
export interface Mark {
  text: string;
  at: Point;
  tip: Point;
  points: 'up' | 'down' | 'left' | 'right';
  /** It belongs to a call that waits. */
  isWaiting?: boolean;
}

export interface Arrow {
  from: string;
  cell: string;
  to: string;
  /** The field or element that it points at, where that is not the box as a whole. */
  toCell?: string;
  state: 'live' | 'dangling';
  /** The route as it is drawn, with straight lines between: curves are already sampled. The head is at the last. */
  points: Point[];
  /** A weight, "dangling", or how far outside its block it lands. `at` is the middle of the text. */
  label?: { text: string; at: Point };
  isChanged?: boolean;
  /** It leaves a leaked block. */
  isLeaked?: boolean;
  /** It would distract: a link to a parent, or one from the array that lists the vertices or from a call that waits. */
  isFaint?: boolean;
  /** A variable's name at its target. `points` then runs from the tag, which several arrows may share. */
  tag?: Rectangle & { text: string };
  /** Its cell or its shape says where it leads, so it is painted only while it is pointed at. */
  isImplied?: boolean;
}

export interface Shape {
  /** One of those in docs/pictures.md. */
  kind: string;
  /** The same in words. */
  name: string;
  boxes: string[];
}

/** Free text; `x` is its left edge and `y` its middle. */
export interface Label {
  text: string;
  x: number;
  y: number;
  tone: 'heading' | 'note' | 'warning';
}

export interface Group extends Rectangle {
  title: string;
  tone: 'leak' | 'hint';
}

export interface Inset extends Rectangle {
  title: string;
  vertices: InsetVertex[];
  edges: InsetEdge[];
  marks: Mark[];
}

export interface InsetVertex extends Rectangle {
  name: string;
  state: Box['state'];
  /** A variable of the innermost call points at it. */
  isCurrent?: boolean;
  isChanged?: boolean;
  /** The program has marked it as visited. */
  isShaded?: boolean;
}

export interface InsetEdge {
  /** Indexes of vertices. */
  from: number;
  to: number;
  points: Point[];
  /** The corners of its head, and of a second one where an equal edge leads back. A plain line has none. */
  heads: Point[][];
  weight?: { text: string; at: Point };
  isDangling?: boolean;
  isChanged?: boolean;
  /** The markers of its matrix stand at it. */
  isCurrent?: boolean;
}

/** A scene in words, as a tree. */
export interface OutlineItem {
  /** The same for one object all through a run. */
  id: string;
  text: string;
  /** The box that it describes, or that holds its cell. */
  box?: string;
  cell?: string;
  /** For a pointer: the id of the item that it points at. */
  target?: string;
  children: OutlineItem[];
}

/** What the user has chosen. Plain JSON. A key is in at most one of `folded` and `unfolded`. */
export interface ViewOptions {
  /** In pixels, margins included. */
  width?: number;
  /** Every pointer is a long arrow. */
  showAllArrows?: boolean;
  showFullBoxes?: boolean;
  /** The keys of the boxes that are shown in full. */
  opened?: string[];
  /** The shape chosen for a type or an array, or `plain`. */
  forms?: Record<string, string>;
  folded?: string[];
  unfolded?: string[];
  hidden?: string[];
  /** Top left corners of the boxes that the user dragged, by id. Arrows are routed to them. */
  pinned?: Record<string, Point>;
  showAddresses?: boolean;
  showSizes?: boolean;
  showPadding?: boolean;
}
