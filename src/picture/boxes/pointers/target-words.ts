// What a cell calls the target of its pointer: a node by its key, a variable by its name.
import { isByte, targetOf } from '../../../lang/type-questions';
import { shortened } from '../../../text/english';
import { NAMES } from '../../../trace/field-names';
import { isGone, type Link, type MemoryObject } from '../../survey/memory-object';
import { flatFields, isCompound, leavesOf, type Part } from '../../survey/part';
import { numberText, quoted, stringAt } from '../../survey/reading/value-text';
import { shortTypeName } from '../../survey/struct-types';
import type { Draft } from '../draft';

const MOST_CHARACTERS = 10;

/** A struct's first string, else its first number. */
export function keyText({ snapshot }: Pick<Draft, 'snapshot'>, part: Part): string | undefined {
  const leaves = leavesOf(part);
  for (const leaf of leaves) {
    if (leaf.kind === 'text' && leaf.text !== '') return quoted(shortened(leaf.text, MOST_CHARACTERS));
    const text =
      leaf.kind === 'scalar' && leaf.pointer && isByte(targetOf(leaf.type))
        ? stringAt(snapshot, leaf.pointer, MOST_CHARACTERS)
        : undefined;
    if (text !== undefined) return text;
  }
  const numbers = leaves.filter((leaf) => leaf.kind === 'scalar' && leaf.type.kind !== 'pointer');
  const isBookkeeping = ({ label }: Part): boolean =>
    [NAMES.count, NAMES.colour, NAMES.wordEnd].some((name) => name.test(label));
  const first = numbers.find((leaf) => !isBookkeeping(leaf)) ?? numbers.at(0);
  return first?.kind === 'scalar' ? numberText(first.value, first.type) : undefined;
}

export function targetWords(draft: Draft, link: Link): string {
  const { to } = link;
  const landing = draft.targets.parts.get(link) ?? to.root;
  if (to.block?.state === 'ended') return `ended ${to.block.name ?? 'local'}`;
  const words = shortened(placeWords(draft, to, landing), 2 * MOST_CHARACTERS);
  return isGone(to) ? `freed ${words}` : words;
}

function placeWords(draft: Draft, object: MemoryObject, landing: Part): string {
  const { root, variable, block } = object;
  if (object.folded) return '…';
  if ([...draft.roles.values()].some(({ sentinel }) => sentinel === object)) return '▪';
  if (object.isHidden) return variable?.name ?? block?.name ?? '…';
  const literal =
    block?.region === 'literal' && landing === root ? stringAt(draft.snapshot, root.at, MOST_CHARACTERS) : undefined;
  if (literal) return literal;
  if (root.kind === 'pool') return `${variable?.name ?? ''}+${landing.at.address - root.at.address}`;
  if (variable || (landing !== root && root.kind !== 'record')) return landing.name;
  const role = root.kind === 'record' && draft.forest.branches.get(object)?.role;
  // A textbook form has left out what only keeps the books.
  const drawn = role && role.shape.isTextbook ? draft.homes.get(root)?.drawn : undefined;
  if (drawn?.heading && landing === root)
    return (
      drawn.box.cells.find(({ kind, isTucked }) => kind === 'value' && !isTucked)?.text ?? shortTypeName(root.type)
    );
  const isKeyed =
    role ||
    !isCompound(root) ||
    (root.kind === 'record' && flatFields(root) && object.links.every(({ to }) => to.isInline));
  const whole = (isKeyed ? keyText(draft, root) : undefined) ?? shortTypeName(root.type);
  return landing === root ? whole : `${whole}${landing.name.startsWith('[') ? '' : '.'}${landing.name}`;
}
