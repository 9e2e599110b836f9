// The layout that a teacher would draw from scratch: lists as rows, trees top down, chains beside their buckets.
import { ENTRY_INSET, isFlat } from '../arrows/ports';
import type { Diagram } from '../diagram';
import type { Box, Cell } from '../scene';
import { chainFrom, forwardBonds, isChain } from '../shapes/forest';
import type { Branch } from '../shapes/forest';
import type { Thing } from '../survey/thing';
import { bottomOf, clearanceAcross, GAP, moved, movedToOrigin } from './figure';
import type { Figure } from './figure';
import { boundsOf } from './geometry';
import { layOutGraph } from './graph-layout';

const MOST_IN_ROW = 16;
/** Lone blocks share a row up to this width, once there are too many for a column. */
const SHELF = { leastCount: 6, width: 560 };

/** Leaves out the structures that start at one of `skipped`. */
export function tidy(diagram: Diagram, skipped: ReadonlySet<string> = new Set()): Figure {
  const arranger = new Arranger(diagram);
  const roots = diagram.forest.roots.filter(({ thing }) => !skipped.has(thing.id));
  const figures = roots.map((root) => movedToOrigin(arranger.figureOf(root)));
  const isShelved = figures.filter((figure) => figure.length === 1).length >= SHELF.leastCount;
  const all: Figure = [];
  let [top, right] = [0, 0];
  figures.forEach((figure, index) => {
    const [before, own] = [roots[index - 1]?.thing, roots[index].thing];
    const isLikeBefore = index > 0 && before.lostIn === own.lostIn && !own.variable && !before.variable;
    const isPair = figure.length === 1 && figures[index - 1]?.length === 1 && (isShelved || own.lostIn !== undefined);
    const isTwin = isLikeBefore && isTable(roots[index]) && isTable(roots[index - 1]);
    if (isTwin || (isLikeBefore && isPair && right + figure[0].width <= SHELF.width))
      moved(figure, right + GAP.across, top);
    else moved(figure, 0, (top = index === 0 ? 0 : bottomOf(all) + GAP.cluster));
    const bounds = boundsOf(figure);
    right = bounds.x + bounds.width;
    all.push(...figure);
  });
  return all;
}

/** During a rehash, the old buckets and the new stand side by side. */
function isTable({ thing, held }: Branch): boolean {
  return thing.root.kind === 'array' && held.some(isChain);
}

/** An edge list runs down from its vertex, and a list of lists runs down so that the inner ones can be rows. */
export function runsDown(head: Branch): boolean {
  const form = head.parent?.role?.form;
  if (form === 'graph' || form === 'branches') return true;
  return isChain(head) && chainFrom(head).some(({ held }) => held.some(isChain));
}

/** Where the top of a box goes for the arrow from `cell` to reach it straight. Near the top, level tops look better. */
export function levelWith(cell: Cell, box: Box): number {
  const middle = cell.y + cell.height / 2;
  if (isFlat(box)) return middle - (box.height - ENTRY_INSET);
  return cell.y > 80 ? middle - ENTRY_INSET : 0;
}

class Arranger {
  constructor(private readonly diagram: Diagram) {}

  private boxOf(thing: Thing): Box {
    const drawn = this.diagram.beside.get(thing);
    if (!drawn) throw new Error(`${thing.id} has no box`);
    return drawn.box;
  }

  private lone({ thing }: Branch): Figure {
    const { id, width, height } = this.boxOf(thing);
    return [{ id, x: 0, y: 0, width, height }];
  }

  figureOf(branch: Branch): Figure {
    switch (branch.role?.form) {
      case 'list':
      case 'dlist':
        return runsDown(branch) ? this.column(chainFrom(branch)) : this.row(chainFrom(branch));
      case 'family':
        return this.row(chainFrom(branch));
      case 'tree':
        return this.binaryTree(branch);
      case 'branches':
        return this.withChildren(this.withBelow(this.lone(branch), branch.held, true), branch);
      case 'graph':
        return this.graph(branch);
      default:
        return this.diagram.beside.get(branch.thing)?.isPool ? this.pool(branch) : this.withBeside(branch);
    }
  }

  /** What a box holds stands to its right, each as level with its pointer as those above it allow. */
  private withBeside(branch: Branch): Figure {
    const figure = this.lone(branch);
    const isFanned = branch.held.length > 2 && branch.held.some((held) => !this.linesUp(held));
    const left = figure[0].width + (isFanned ? GAP.across + 4 * Math.min(branch.held.length, 8) : GAP.across);
    let bottom = -Infinity;
    for (const held of branch.held) {
      const inner = movedToOrigin(this.figureOf(held));
      const cell = held.link && this.diagram.draft.homes.get(held.link.part)?.cell;
      const level = cell ? levelWith(cell, this.boxOf(held.thing)) : 0;
      const isGridRow = inner.length === 1 && this.linesUp(held) && !held.role;
      const gap = isGridRow ? 4 : inner.length > 1 && !this.linesUp(held) ? GAP.down : GAP.stacked;
      figure.push(...moved(inner, left, Math.max(level, bottom + gap)));
      bottom = bottomOf(inner);
    }
    return figure;
  }

  private linesUp({ thing }: Branch): boolean {
    return isFlat(this.boxOf(thing));
  }

  /** What a pool's objects hold hangs beneath them. */
  private pool(branch: Branch): Figure {
    const figure = this.lone(branch);
    const below: Figure = [];
    for (const held of branch.held) {
      const inner = movedToOrigin(this.figureOf(held));
      const source = held.link && this.diagram.draft.homes.get(held.link.part)?.drawn.box;
      below.push(...moved(inner, Math.max(source?.x ?? 0, clearanceAcross(below, inner, GAP.down)), 0));
    }
    // Arrows that lead back up to the pool need lanes.
    return [...figure, ...moved(below, 0, figure[0].height + GAP.down + 6 * Math.min(branch.held.length, 6))];
  }

  private withBelow(figure: Figure, held: Branch[], isCentered = false): Figure {
    const [top] = figure;
    const below: Figure = [];
    for (const branch of held) {
      const inner = movedToOrigin(this.figureOf(branch));
      below.push(...moved(inner, below.length === 0 ? 0 : clearanceAcross(below, inner, GAP.down), 0));
    }
    const x = isCentered && held.length === 1 ? (top.width - below[0].width) / 2 - below[0].x : 0;
    const gap = held.length === 1 && isCentered ? GAP.stacked + 4 : GAP.down;
    figure.push(...moved(below, top.x + x, top.y + top.height + gap));
    return figure;
  }

  private row(chain: Branch[]): Figure {
    const figure: Figure = [];
    let line: Figure = [];
    let top = 0;
    chain.forEach((node, index) => {
      const below = [...node.children.map(({ branch }) => branch), ...node.held];
      const unit = this.withBelow(this.lone(node), below);
      if (index > 0 && index % MOST_IN_ROW === 0 && isChain(chain[0])) [top, line] = [bottomOf(line) + GAP.cluster, []];
      moved(unit, 0, top);
      const gap = unit[0].height < 40 ? GAP.across - 8 : GAP.across;
      if (line.length > 0) moved(unit, clearanceAcross(line, unit, gap), 0);
      line.push(...unit);
      figure.push(...unit);
    });
    return figure;
  }

  private column(chain: Branch[]): Figure {
    const figure: Figure = [];
    for (const node of chain) {
      const unit = this.withBeside(node);
      const gap = this.linesUp(node) ? GAP.stacked : GAP.down;
      figure.push(...moved(unit, 0, figure.length === 0 ? 0 : bottomOf(figure) + gap - boundsOf(unit).y));
    }
    return figure;
  }

  /** An only child still stands to its own side. */
  private binaryTree(node: Branch): Figure {
    const figure = this.withBeside(node);
    if (node.children.length !== 1) return this.withChildren(figure, node);
    const [{ branch, slot }] = node.children;
    const child = this.figureOf(branch);
    const aside = (slot === 0 ? -1 : 1) * (figure[0].width / 2 + GAP.subtree / 2);
    const x = figure[0].width / 2 + aside - child[0].width / 2 - child[0].x;
    return [...figure, ...moved(child, x, bottomOf(figure) + GAP.down)];
  }

  private withChildren(figure: Figure, { children, role }: Branch): Figure {
    if (children.length === 0) return figure;
    const isBinary = role?.form === 'tree';
    const subtrees = (isBinary ? children.toSorted((a, b) => a.slot - b.slot) : children).map(({ branch }) =>
      this.figureOf(branch),
    );
    const level: Figure = [];
    for (const subtree of subtrees) {
      const gap = isBinary ? GAP.subtree : GAP.subtree + 6;
      level.push(...moved(subtree, level.length === 0 ? 0 : clearanceAcross(level, subtree, gap), 0));
    }
    const [first, last] = [subtrees[0][0], subtrees[subtrees.length - 1][0]];
    const [from, to] = [first.x + first.width / 2, last.x + last.width / 2];
    // Wide branches need more height, or their arrows lie flat along the boxes.
    const gap = GAP.down + (isBinary ? 0 : Math.min(30, Math.round((to - from) / 20)));
    return [...figure, ...moved(level, figure[0].width / 2 - (from + to) / 2, bottomOf(figure) + gap)];
  }

  private graph(first: Branch): Figure {
    const vertices = [first, ...first.peers].sort((a, b) => a.thing.root.at.block - b.thing.root.at.block);
    const indexes = new Map(vertices.map(({ thing }, index) => [thing, index]));
    const bonds = first.role ? forwardBonds(first.role) : [];
    const edges = bonds.flatMap(({ from, to }): [number, number][] => {
      const [source, target] = [indexes.get(from), indexes.get(to)];
      return source === undefined || target === undefined || source === target ? [] : [[source, target]];
    });
    const units = vertices.map((vertex) => movedToOrigin(this.withBelow(this.lone(vertex), vertex.held, true)));
    const sizes = units.map(boundsOf).map(({ width, height }) => ({ width, height }));
    const leavesSideways = bonds.some(({ from, link }) => link.from !== from && !link.part.name.endsWith(']'));
    const corners = layOutGraph({ sizes, edges, direction: leavesSideways ? 'LR' : 'TB' });
    units.forEach((unit, index) => moved(unit, ...corners[index]));
    const own = units[vertices.indexOf(first)];
    return [...own, ...units.filter((unit) => unit !== own).flat()];
  }
}
