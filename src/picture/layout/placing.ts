// Gives every box and inset its place: the structures as arranged, the loose ones where there is room, then the stack.
import type { Drawn } from '../boxes/draft';
import type { Wire } from '../boxes/pointers/wires';
import type { Diagram } from '../diagram';
import { findNetworks } from '../links/networks';
import type { Inset, Rectangle, ViewOptions } from '../scene';
import { placeFor } from './arranger';
import { bottomOf, type Figure, freePlace, GAP } from './figure';
import { drawOnCircle, isWorthAnInset, movedInset } from './inset';
import type { Page } from './page';
import { outlineOf } from './tidy';

const STACK_GAP = 34;
/** Between two calls: without an arrow to pass, and with one. */
const CALL_GAP = { plain: 4, crossed: 22 };

interface Rest {
  stack: Drawn[];
  wires: Wire[];
  pinned: ViewOptions['pinned'];
}

export function place(
  diagram: Diagram,
  figure: Figure,
  { stack, wires, pinned }: Rest,
): { all: Drawn[]; insets: Inset[] } {
  const { page, loose, beside } = diagram;
  const taken = outlineOf(diagram, figure);
  const settle = <Area extends Rectangle>(area: Area, others = taken): Area => {
    const [x, y] = freePlace(area, others, page.room);
    taken.push({ ...area, x, y });
    return { ...area, x, y };
  };
  const first = taken.length;
  const insets = looseInsets(diagram).map((inset) => {
    const { x, y } = settle(inset, [...figure, ...taken.slice(first)]);
    return movedInset(inset, page.left + x, y);
  });
  const structures = placeStructures(diagram, [
    ...figure,
    ...loose.flatMap((object) => beside.get(object) ?? []).map((drawn) => settle(placeFor(drawn))),
  ]);
  const bottom = bottomOf(taken);
  placeStack(stack, wires, page, page.isWide || bottom < 0 ? 0 : bottom + STACK_GAP);
  const all = [...stack, ...structures].flatMap((drawn) => withInner(pin(drawn, pinned)));
  for (const { box, form } of structures)
    if (form?.corner) insets.push(movedInset(form.inset, box.x + form.corner[0], box.y + form.corner[1]));
  return { all, insets };
}

function placeStructures({ beside, page }: Diagram, figure: Figure): Drawn[] {
  const places = new Map(figure.map((placed) => [placed.id, placed]));
  for (const { box, margin } of beside.values()) {
    const placed = places.get(box.id);
    box.x = Math.round(page.left + (placed?.x ?? 0) + margin.left);
    box.y = Math.round(placed?.y ?? 0);
  }
  return [...beside.values()];
}

/** A result stands beside the innermost call if it can, so that the calls stay where they are. */
function placeStack(stack: Drawn[], wires: Wire[], { stackRoom }: Page, top: number): void {
  const ends = wires.filter(({ way }) => !way);
  const leavesDown = ({ from, to, cell }: Wire): boolean => cell.y > 0 || stack.indexOf(to) > stack.indexOf(from);
  const isCrossed = (upper: Drawn, lower: Drawn): boolean =>
    ends.some(
      (wire) =>
        [wire.from, wire.to].includes(lower) ||
        (wire.to === upper && wire.from.isInStack) ||
        (wire.from === upper && leavesDown(wire)),
    );
  let above: Drawn | undefined;
  for (const drawn of stack) {
    const { box } = drawn;
    const left = stack[0].box.width + GAP.subtree;
    if (box.id === 'result' && above && left + box.width <= stackRoom) Object.assign(box, { x: left, y: top });
    else {
      box.y = above
        ? above.box.y + above.box.height + (isCrossed(above, drawn) ? CALL_GAP.crossed : CALL_GAP.plain)
        : top;
      above = drawn;
    }
  }
}

function pin(drawn: Drawn, pinned: ViewOptions['pinned']): Drawn {
  const corner = pinned?.[drawn.box.id];
  if (corner?.every(Number.isFinite)) [drawn.box.x, drawn.box.y] = corner;
  return drawn;
}

function withInner(drawn: Drawn): Drawn[] {
  for (const { box } of drawn.inner) Object.assign(box, { x: box.x + drawn.box.x, y: box.y + drawn.box.y });
  return [drawn, ...drawn.inner.flatMap(withInner)];
}

/** Those that belong to no one box. */
function looseInsets({ survey, draft, forest, beside, page }: Diagram): Inset[] {
  const networks = findNetworks(draft.snapshot, survey, draft.roles, forest).filter(isWorthAnInset);
  const drawn = networks.map((network) => {
    const edges = network.edges.map((edge) => ({
      ...edge,
      isChanged: edge.part && draft.homes.get(edge.part)?.cell?.isChanged,
    }));
    return drawOnCircle({ ...network, edges }, page.room);
  });
  const forms = [...beside.values()].flatMap(({ form }) => (form && !form.corner ? form.inset : []));
  return [...drawn, ...forms];
}
