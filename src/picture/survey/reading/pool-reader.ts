// Reads a block that a program's own allocator has carved up.
import { flexibleField, isByte, looksAlike, recordOf } from '../../../lang/type-questions';
import { arrayOf, sizeOf, UNSIGNED_CHAR } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import type { Pointer, Type } from '../../../trace/snapshot';
import { contentOf, covers, isSenseless, leavesOf } from '../part';
import type { Compound, Part } from '../part';
import { holdsAt } from '../struct-types';
import type { BlockQuestion, Sighting } from './block-contents';
import type { PartReader } from './part-reader';
import { endOfSpan, isMergedAway } from './pool-headers';
import type { Span } from './pool-headers';

const MOST_PIECES = 48;
const MOST_SCANNED_BYTES = 8192;

/** Carvings may be stale and overlap, so what a live pointer says goes first, and structs before plain payloads. */
export function readPool(
  question: BlockQuestion,
  reader: PartReader,
  whole: Type,
  arrivals: Sighting[],
  carvings: Sighting[],
): Compound {
  const { snapshot, name, start, size } = question;
  const pieces: Part[] = [];
  const offsetOf = (part: Part): number => part.at.address - start.address;
  const roomAt = (offset: number): number => {
    if (pieces.length >= MOST_PIECES || pieces.some((piece) => covers(piece, start.address + offset))) return 0;
    return Math.min(size, ...pieces.map(offsetOf).filter((other) => other > offset)) - offset;
  };
  const read = (offset: number, type: Type, bytes: number): Part =>
    reader.read({ name: '', label: '', at: plus(start, offset), size: bytes, type });
  const isNearItsBlock = ({ address, block: id }: Pointer): boolean => {
    const block = snapshot.block(id);
    return block !== undefined && Math.abs(address - block.address) <= block.size + MOST_SCANNED_BYTES;
  };
  const isGarbage = (part: Part): boolean =>
    leavesOf(part).some(
      (leaf) => leaf.kind === 'scalar' && !leaf.isInUnion && leaf.pointer?.address && !isNearItsBlock(leaf.pointer),
    );
  /** Links that only a free block has lie where the payload does. While that is in use, the header ends before it. */
  const readRecord = ({ offset, type }: Sighting): Part => {
    const header = withoutFiller(read(offset, type, flexibleField(type)?.offset ?? sizeOf(type)));
    if (header.kind !== 'record') return header;
    const isPayload = ({ at, type: own }: Part): boolean =>
      [...question.arrivals, ...carvings].some(
        (one) => one.offset === at.address - start.address && one.type.kind !== 'void' && !holdsAt(own, 0, one.type),
      );
    const first = header.parts.findIndex((field, index) => index > 0 && isPayload(field));
    const rest = first < 0 ? [] : header.parts.slice(first);
    if (!rest.some((field) => isGarbage(field) || (field.type.kind === 'pointer' && isSenseless(field)))) return header;
    return { ...header, parts: header.parts.slice(0, first), size: rest[0].at.address - header.at.address };
  };
  /** Nothing says how long a payload is, so it is taken to reach as far as it has been written. */
  const readPayload = ({ offset, type }: Sighting, others: Sighting[]): Part | undefined => {
    const next = others.find((other) => other.offset > offset && (isByte(type) || !looksAlike(other.type, type)));
    const room = Math.min(roomAt(offset), (next?.offset ?? size) - offset, MOST_SCANNED_BYTES);
    const bytes = snapshot.bytes(plus(start, offset), room);
    const unset = bytes.indexOf(undefined);
    const used = (unset < 0 ? bytes : bytes.slice(0, unset)).findLastIndex(Boolean) + 1;
    const stride = sizeOf(type);
    if (room < stride || (used === 0 && isByte(type))) return undefined;
    const wanted = isByte(type) ? used + 1 : Math.max(1, Math.ceil(used / stride));
    const count = Math.min(wanted, Math.floor(room / stride));
    return read(offset, count === 1 && !isByte(type) ? type : arrayOf(type, count), count * stride);
  };

  const isRecord = ({ type }: Sighting): boolean => type.kind === 'record';
  const pointedAt = arrivals.filter(isRecord);
  const carved = [...pointedAt, ...carvings.filter(isRecord), ...usedElements(question, whole)];
  for (const one of pointedAt) if (roomAt(one.offset) >= sizeOf(one.type)) pieces.push(readRecord(one));
  const spans: Span[] = [];
  for (const one of carved.toSorted((a, b) => a.offset - b.offset)) {
    const { offset, type } = one;
    const span = spans.at(-1);
    const isSameType = (other: { type: Type }): boolean => looksAlike(other.type, type);
    let piece = pieces.find((other) => offsetOf(other) === offset);
    if (!piece) {
      const isPayload = question.arrivals.some((other) => other.offset === offset && !isSameType(other));
      const followsSameType = pieces.some((other) => isSameType(other) && offsetOf(other) + other.size === offset);
      const isStale = (span !== undefined && isSameType(span) && offset < span.end) || (isPayload && followsSameType);
      piece = isStale || roomAt(offset) < sizeOf(type) ? undefined : readRecord(one);
      if (!piece || isGarbage(piece)) continue;
      pieces.push(piece);
    }
    const isBoundary = (end: number): boolean =>
      end === size || carved.some((other) => other.offset === end && isSameType(other));
    const end = span && offset < span.end ? undefined : endOfSpan(piece, offset, isBoundary);
    if (end !== undefined) spans.push({ type, payload: offset + piece.size, end });
  }
  // A carving is the latest use of its offset, where a pointer may be left over from an earlier one.
  const payloads = [...carvings.filter((one) => !isMergedAway(one, spans)), ...arrivals]
    .filter((one) => !isRecord(one))
    .sort((a, b) => a.offset - b.offset);
  const typedPayloads = payloads.filter(({ type }) => !isByte(type));
  const startsPayload = ({ offset }: Sighting): boolean => !snapshot.bytes(plus(start, offset - 1), 1)[0];
  const texts = payloads.filter((one) => isByte(one.type) && (startsPayload(one) || roomAt(one.offset - 1) === 0));
  for (const sightings of [typedPayloads, texts]) {
    for (const { offset } of sightings) {
      const rivals = roomAt(offset) > 0 ? sightings.filter((one) => one.offset === offset) : [];
      const readings = rivals.flatMap((one) => readPayload(one, sightings) ?? []);
      const sensible = readings.find((part) => !isGarbage(part) && !leavesOf(part).some(isSenseless));
      if (readings.length > 0) pieces.push(sensible ?? readings[0]);
    }
  }

  const gap = (from: number, to: number): Part => {
    const at = plus(start, from);
    const content = to - from > MOST_SCANNED_BYTES ? 'unshown' : contentOf(snapshot.bytes(at, to - from));
    return { kind: 'stretch', name: `+${from}`, label: `+${from}`, at, size: to - from, type: UNSIGNED_CHAR, content };
  };
  const parts: Part[] = [];
  let reached = 0;
  /** A gap is cut where a pointer lands in it, so that the arrow ends at the right offset. */
  const fillUpTo = (end: number): void => {
    const cuts = question.arrivals.map(({ offset }) => offset).filter((offset) => offset > reached && offset < end);
    for (const cut of [...cuts.sort((a, b) => a - b), end]) {
      if (cut > reached) parts.push(gap(reached, cut));
      reached = Math.max(reached, cut);
    }
  };
  for (const piece of pieces.sort((a, b) => a.at.address - b.at.address)) {
    fillUpTo(offsetOf(piece));
    parts.push(piece);
    reached = offsetOf(piece) + piece.size;
  }
  fillUpTo(size);
  return { kind: 'pool', name, label: name, at: start, size, type: whole, parts };
}

/** An array of unions needs no cast to be carved, so each element that holds anything counts. */
function usedElements({ snapshot, start, size }: BlockQuestion, whole: Type): Sighting[] {
  if (whole.kind !== 'array' || whole.element.kind !== 'record') return [];
  const [type, stride] = [whole.element, sizeOf(whole.element)];
  const bytes = snapshot.bytes(start, Math.min(size, MOST_SCANNED_BYTES));
  const offsets = Array.from({ length: Math.floor(bytes.length / stride) }, (_, index) => index * stride);
  return offsets
    .filter((offset) => contentOf(bytes, offset, offset + stride) === 'unshown')
    .map((offset) => ({ offset, type }));
}

/** A header that is a union has an array of bytes only to give it its size. */
function withoutFiller(header: Part): Part {
  if (header.kind !== 'record' || !recordOf(header.type)?.isUnion) return header;
  const parts = header.parts.filter(({ type }) => type.kind !== 'array');
  return parts.length > 0 ? { ...header, parts } : header;
}
