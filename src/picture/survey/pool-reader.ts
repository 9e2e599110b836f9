// Reads a block that a program's own allocator has carved up.
import { arrayOf, sizeOf, UNSIGNED_CHAR } from '../../lang/types';
import type { Type } from '../../trace/snapshot';
import type { BlockQuestion, Sighting } from './block-contents';
import { covers, leavesOf } from './part';
import type { Compound, Part } from './part';
import { advanced, contentOf } from './part-reader';
import type { PartReader } from './part-reader';
import { flexibleField, isByte, looksAlike } from './type-questions';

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
    reader.read({ name: '', label: '', at: advanced(start, offset), size: bytes, type });
  const isGarbage = (part: Part): boolean =>
    leavesOf(part).some(
      (leaf) =>
        leaf.kind === 'scalar' && !leaf.isInUnion && leaf.pointer?.address && !snapshot.block(leaf.pointer.block),
    );
  const addRecord = ({ offset, type }: Sighting, isPointedAt: boolean): void => {
    if (roomAt(offset) < sizeOf(type)) return;
    const piece = read(offset, type, flexibleField(type)?.offset ?? sizeOf(type));
    if (isPointedAt || !isGarbage(piece)) pieces.push(piece);
  };
  /** Nothing says how long a payload is, so it is taken to reach as far as it has been written. */
  const addPayload = ({ offset, type }: Sighting, others: Sighting[]): void => {
    const next = others.find((other) => other.offset > offset && (isByte(type) || !looksAlike(other.type, type)));
    const room = Math.min(roomAt(offset), (next?.offset ?? size) - offset, MOST_SCANNED_BYTES);
    const bytes = snapshot.bytes(advanced(start, offset), room);
    const unset = bytes.indexOf(undefined);
    const used = (unset < 0 ? bytes : bytes.slice(0, unset)).findLastIndex(Boolean) + 1;
    const stride = sizeOf(type);
    if (room < stride || (used === 0 && isByte(type))) return;
    const wanted = isByte(type) ? used + 1 : Math.max(1, Math.ceil(used / stride));
    const count = Math.min(wanted, Math.floor(room / stride));
    pieces.push(read(offset, count === 1 && !isByte(type) ? type : arrayOf(type, count), count * stride));
  };

  const isRecord = ({ type }: Sighting): boolean => type.kind === 'record';
  for (const sighting of arrivals.filter(isRecord)) addRecord(sighting, true);
  for (const sighting of carvings.filter(isRecord)) addRecord(sighting, false);
  const payloads = [...arrivals, ...carvings].filter((one) => !isRecord(one)).sort((a, b) => a.offset - b.offset);
  const typedPayloads = payloads.filter(({ type }) => !isByte(type));
  const startsPayload = ({ offset }: Sighting): boolean => !snapshot.bytes(advanced(start, offset - 1), 1)[0];
  const texts = payloads.filter((one) => isByte(one.type) && (startsPayload(one) || roomAt(one.offset - 1) === 0));
  for (const sighting of typedPayloads) addPayload(sighting, typedPayloads);
  for (const sighting of texts) addPayload(sighting, texts);

  const gap = (from: number, to: number): Part => {
    const at = advanced(start, from);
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
