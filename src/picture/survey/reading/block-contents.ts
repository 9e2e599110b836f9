// Decides what a block holds: one object, an array, a header with elements behind it, or objects carved from it.
import {
  flexibleField,
  innermostElement,
  isByte,
  isReadable,
  looksAlike,
  recordOf,
} from '../../../lang/type-questions';
import { arrayOf, pointerTo, sizeOf, UNSIGNED_CHAR, VOID } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import type { Pointer, Snapshot, Type } from '../../../trace/snapshot';
import type { Code } from '../../code/code';
import type { Markers } from '../markers';
import type { Compound, Part } from '../part';
import { holdsAt, isLinked } from '../struct-types';
import { derivedType, withBaseInFront } from './derived';
import { PartReader } from './part-reader';
import { readPool } from './pool-reader';
import { stringIn } from './value-text';

const MOST_CARVINGS = 96;
/** Finding carvings scans the block, which a long array of numbers is not worth. */
const MOST_SCANNED_FOR_CARVINGS = 65_536;

/** A place in a block, and the type that the program sees there. */
export interface Sighting {
  offset: number;
  type: Type;
  /** The pointer lies in the block itself. */
  isOwn?: boolean;
}

export interface BlockQuestion {
  snapshot: Snapshot;
  code: Code;
  markers: Markers;
  name: string;
  start: Pointer;
  size: number;
  /** A variable's own type, or that of one element of a heap block. */
  type?: Type;
  isDeclared: boolean;
  isPool: boolean;
  isFaulty: boolean;
  isCrowded: boolean;
  /** From the pointers that lead here, those of the outermost variables first. */
  arrivals: Sighting[];
  written: number[];
  unfolded: ReadonlySet<string>;
}

export function readContents(question: BlockQuestion): Part {
  const { snapshot, code, markers, name, start, size, arrivals, written, unfolded, isFaulty, isCrowded } = question;
  // A pointer to the start of a block means its box, and needs no element of its own.
  const meansWhole = ({ offset }: Sighting): boolean => offset === 0 && !question.isDeclared;
  const pointedAt = arrivals.filter((one) => !meansWhole(one)).map(({ offset }) => start.address + offset);
  const reader = new PartReader(snapshot, code, { pointedAt, written, markers, unfolded, isFaulty, isCrowded });
  const readAs = (type: Type): Part => reader.read({ name, label: name, at: start, size, type });
  const typed = arrivals.filter(({ offset, type }) => offset >= 0 && offset < size && isReadable(type));

  if (question.isDeclared && question.type) {
    const { type } = question;
    const mayBePool = start.block > 0 && size >= 16 && (type.kind === 'array' || recordOf(type)?.isUnion === true);
    const carvings = mayBePool ? carvingsOf(question, innermostElement(type)) : [];
    const isCarved = carvings.some((sighting) => isForeign(sighting, type)) || (mayBePool && isHeaderArray(type));
    return isCarved ? readPool(question, reader, type, typed, carvings) : readAs(type);
  }

  const known = isReadable(question.type) ? question.type : typed.find(({ offset }) => offset === 0)?.type;
  if (known && !isByte(known) && sizeOf(known) >= size && !question.isPool)
    return withBaseInFront(question, readAs(wholeType(known, size)), known);
  const carvings = carvingsOf(question, known);
  const derived = known?.kind === 'record' && !question.isPool ? derivedType(question, known, carvings) : undefined;
  if (known && derived) return withBaseInFront(question, readAs(derived), known);
  const element = known && !isByte(known) ? known : (uniformType([...carvings, ...typed], size) ?? known);
  const natural = wholeType(element ?? guessElement(question), size);
  const foreign = [...typed, ...carvings].filter((sighting) => isForeign(sighting, natural));
  if (question.isPool) return readPool(question, reader, natural, typed, carvings);
  const tail = element && !isByte(element) ? findTail(element, size, typed, foreign) : undefined;
  if (element && tail) return readHeaderAndTail(question, reader, element, tail);
  const isMixed = foreign.length > 0 || typed.some((one) => isStringAmongStructs(question, one, natural, carvings));
  return isMixed ? readPool(question, reader, natural, typed, carvings) : readAs(natural);
}

function isHeaderArray(type: Type): boolean {
  return type.kind === 'array' && recordOf(type.element)?.isUnion === true && isLinked(type.element);
}

function carvingsOf({ snapshot, start, size }: BlockQuestion, element: Type | undefined): Sighting[] {
  const isWorthScanning = size <= MOST_SCANNED_FOR_CARVINGS || element === undefined || isByte(element);
  return isWorthScanning ? snapshot.carvings(start.block, MOST_CARVINGS).filter(({ type }) => isReadable(type)) : [];
}

/** A pointer to bytes may look at anything, so it says nothing about what is there. */
function isForeign({ offset, type }: Sighting, whole: Type): boolean {
  const inner = innermostElement(type);
  return !isByte(inner) && !holdsAt(whole, offset, inner);
}

/** An arena whose first object is a struct passes for an array of them, until a string is put where one would be. */
function isStringAmongStructs(
  { snapshot, start }: BlockQuestion,
  { offset, type }: Sighting,
  whole: Type,
  carvings: Sighting[],
): boolean {
  if (
    !isByte(type) ||
    offset === 0 ||
    whole.kind !== 'array' ||
    !recordOf(whole.element) ||
    holdsAt(whole, offset, type)
  )
    return false;
  const text = stringIn(snapshot.bytes(plus(start, offset), 64), true) ?? '';
  return text.length >= 3 && !carvings.some((carving) => carving.offset === offset);
}

function wholeType(element: Type, size: number): Type {
  const count = Math.floor(size / sizeOf(element));
  const isOneObject = flexibleField(element) !== undefined || (count <= 1 && size > 0 && !isByte(element));
  return isOneObject ? element : arrayOf(element, count);
}

/** Storage behind `void *` or `char *` that is only ever seen as elements of one type is an array of them. */
function uniformType(sightings: Sighting[], size: number): Type | undefined {
  const telling = sightings.filter(({ type }) => !isByte(type));
  const type = telling.at(0)?.type;
  if (!type || size % sizeOf(type) !== 0) return undefined;
  const isLoneHeader = type.kind === 'record' && size > sizeOf(type) && telling.every(({ offset }) => offset === 0);
  const fits = (other: Sighting): boolean => looksAlike(other.type, type) && other.offset % sizeOf(type) === 0;
  return !isLoneHeader && telling.every(fits) ? type : undefined;
}

/** What only `memcpy` has filled has no type, but pointers in it still have to be followed. */
function guessElement({ snapshot, start, size }: BlockQuestion): Type {
  const first = size % 8 === 0 ? snapshot.read(start, pointerTo(VOID)) : undefined;
  return first?.kind === 'pointer' && snapshot.block(first.value.block) ? pointerTo(VOID) : UNSIGNED_CHAR;
}

/** Where the elements behind a header start, as in a vector that hands out a pointer past its length and capacity. */
function findTail(header: Type, size: number, arrivals: Sighting[], foreign: Sighting[]): Sighting | undefined {
  const headerSize = flexibleField(header)?.offset ?? sizeOf(header);
  if (foreign.length === 0) {
    // The elements may have the type of the header's first field, and so pass for a second header.
    const first = arrivals.find(({ offset }) => offset > 0);
    if (first?.offset !== headerSize || header.kind !== 'record' || flexibleField(header)) return undefined;
    const isHandedOut = first === arrivals[0] || first.isOwn === true || size % headerSize !== 0;
    return isHandedOut && !arrivals.some(({ offset, type }) => offset > 0 && looksAlike(type, header))
      ? first
      : undefined;
  }
  const tail = foreign.reduce((lowest, other) => (other.offset < lowest.offset ? other : lowest));
  const mostHeader = header.kind === 'record' ? headerSize + 15 : 4 * headerSize;
  const isRegular = foreign.every(({ offset, type }) => holdsAt(arrayOf(tail.type), offset - tail.offset, type));
  const isAnotherHeader = looksAlike(tail.type, header);
  return tail.offset >= headerSize && tail.offset <= mostHeader && isRegular && !isAnotherHeader ? tail : undefined;
}

function readHeaderAndTail({ start, size }: BlockQuestion, reader: PartReader, header: Type, tail: Sighting): Compound {
  const flexible = flexibleField(header);
  const isRecord = header.kind === 'record';
  const headerName = isRecord ? '' : 'header';
  const headerType = isRecord ? header : wholeType(header, tail.offset);
  const headerSize = flexible?.offset ?? sizeOf(headerType);
  const head = reader.read({ name: headerName, label: headerName, at: start, size: headerSize, type: headerType });
  const fields = head.kind === 'record' ? head.parts.slice(0, flexible ? -1 : undefined) : [head];
  const name = flexible?.name ?? '';
  const place = { at: plus(start, tail.offset), size: size - tail.offset };
  const elements = reader.read({ name, label: name, ...place, type: arrayOf(tail.type) });
  return { kind: 'record', name: '', label: '', at: start, size, type: header, parts: [...fields, elements] };
}
