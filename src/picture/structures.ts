// Names the structures that a picture holds, and gives arrays their textbook forms.
import { sizeOf } from '../lang/types';
import { plus } from '../memory/pointer';
import { overlaps } from './boxes/cells';
import type { Draft, Drawn } from './boxes/draft';
import type { Diagram } from './diagram';
import { GAP } from './layout/figure';
import { chainFrom, isHead, membersFrom } from './links/forest';
import type { Shape } from './scene';
import { type ArrayView, formsOf, PLAIN, type Structure } from './shapes/shape';
import { ARRAY_SHAPES, FOUND_SHAPES } from './shapes/table-of-shapes';
import { holdersOf, isGone, type MemoryObject, variableKey } from './survey/memory-object';
import { arraysIn, type Compound } from './survey/part';

export function shapesOf({ forest, survey, draft, beside }: Diagram): Shape[] {
  const structures: Structure[] = FOUND_SHAPES.flatMap((find) => find(survey.objects, forest));
  const absorbed = new Set(structures.flatMap(({ parts }) => parts ?? []));
  for (const branch of forest.branches.values()) {
    const members = branch.role && isHead(branch) && !absorbed.has(branch) ? membersFrom(branch) : [];
    const isEdges = branch.parent?.role?.shape.pattern === 'network' && branch.role?.shape.pattern === 'chain';
    if (!branch.role || isEdges || members.every(({ object }) => isGone(object))) continue;
    const { shape } = branch.role;
    const edges = shape.pattern === 'network' ? members.flatMap(({ held }) => held).flatMap(chainFrom) : [];
    const { kind, name } = shape.variantOf?.(members) ?? shape;
    structures.push({ kind, name, objects: [...members, ...edges].map(({ object }) => object) });
  }
  for (const [object, { form }] of beside)
    if (form) structures.push({ kind: form.kind, name: form.name, objects: [object] });
  return structures.flatMap(({ kind, name, objects }) => {
    const drawn = objects.flatMap((object) => beside.get(object) ?? draft.homes.get(object.root)?.drawn ?? []);
    const ids = drawn.flatMap(({ box, inner }) => [
      box.id,
      ...inner.flatMap((one) => (one.box.inside ? one.box.id : [])),
    ]);
    return ids.length > 0 ? [{ kind, name, boxes: [...new Set(ids)] }] : [];
  });
}

function viewOf(draft: Draft, objects: MemoryObject[], object: MemoryObject, part: Compound): ArrayView | undefined {
  const { snapshot, code, markers, writes } = draft;
  if (part.type.kind !== 'array' || !part.type.length) return undefined;
  const { element, length } = part.type;
  return {
    snapshot,
    code,
    object,
    part,
    element,
    length,
    holders: holdersOf(object, part),
    standings: markers.on(part, sizeOf(element)),
    isWritten: (at, size) => writes.some((write) => overlaps(write, { at, size })),
    find(name) {
      const named = objects.flatMap((other) =>
        arraysIn(other.root).filter((array) => holdersOf(other, array).some((holder) => name.test(holder.name))),
      );
      const [{ at, type } = part] = named;
      if (named.length !== 1 || type.kind !== 'array') return undefined;
      return (index) => snapshot.read(plus(at, index * sizeOf(type.element)), type.element);
    },
  };
}

/** Of a struct's arrays, the first that has a form gets it. It stands to the right of the box, or else beneath. */
export function addForm(draft: Draft, objects: MemoryObject[], object: MemoryObject, drawn: Drawn): void {
  const { box, margin } = drawn;
  if (box.forms || isGone(object) || drawn.isPool) return;
  for (const part of arraysIn(object.root)) {
    const array = viewOf(draft, objects, object, part);
    const choices = array ? ARRAY_SHAPES.filter((shape) => shape.fits(array)) : [];
    if (!array || choices.length === 0) continue;
    const key = `array:${object.variable ? variableKey(object.variable, object.frame) : object.id}`;
    const chosen = draft.options.forms?.[key];
    const shape = choices.find((one) => (chosen === undefined ? one.recognize(array) : one.id === chosen));
    if (shape || !box.forms) box.forms = formsOf(key, shape?.id ?? PLAIN, choices);
    const inset = shape?.draw(array, draft.room);
    if (!shape || !inset) continue;
    if (drawn.isColumn) {
      drawn.form = { ...shape, inset };
      return;
    }
    const [right, bottom] = [box.width + margin.right + GAP.subtree, box.height + margin.bottom + 6];
    const isBeside = margin.left + right + inset.width <= draft.room && box.height > inset.height / 2;
    drawn.form = { ...shape, inset, corner: isBeside ? [right, 0] : [-margin.left, bottom] };
    const [x, y] = drawn.form.corner ?? [0, 0];
    margin.right = Math.max(margin.right, x + inset.width - box.width);
    margin.bottom = Math.max(margin.bottom, y + inset.height - box.height);
    return;
  }
}
