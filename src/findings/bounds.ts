// An access outside its block, and the usual reasons for one.
import { textOf } from '../lang/source';
import type { Expression } from '../lang/tree';
import { type Type, definitionOf, sizeOf, typeName } from '../lang/types';
import { neighbourOf } from '../machine/analysis/fences';
import type { Site } from '../machine/bytecode/bytecode';
import { counted, withArticle, withCommas } from '../text/english';
import { type BlockFacts, calleeName, hasFlexibleArray } from './block-facts';
import { nounFor, quote } from './phrases';
import type { Suspect } from './suspect';

export function describeOverrun(suspect: Suspect, block: BlockFacts): { message: string; help: string } {
  const { problem, text, callee } = suspect;
  const { title, size, element } = block;
  const offset = problem.pointer.address - block.address;
  const verb = `${problem.access}s`;
  const help =
    sizeMistake(block, offset + problem.size - size) ??
    pointerMistake(suspect, block) ??
    (isBehindHeader(suspect, block) ? undefined : indexMistake(suspect, block, offset));
  if (problem.isString) {
    const message = `${text} reads past the end of ${title} without finding the '\\0' that ends a string`;
    return { message, help: help ?? "put a '\\0' after the last character, and leave room for it" };
  }
  const elementSize = element ? sizeOf(element) : 0;
  const isArray = block.variable
    ? block.variable.type.kind === 'array'
    : size >= 2 * elementSize && !hasFlexibleArray(element);
  const count =
    isArray && elementSize > 0 && !carvedType(suspect, block) && !isBehindHeader(suspect, block)
      ? Math.floor(size / elementSize)
      : undefined;
  const room =
    title.startsWith('a') && block.isHeap && /\d/.test(title)
      ? ''
      : `, which has ${counted(count ?? size, count === undefined ? 'byte' : 'element')}`;
  const fallback = 'check the index, or the arithmetic that made this pointer, against the size of the block';
  if (callee && offset >= 0 && offset <= size) {
    const where = offset === 0 ? 'in' : `from byte ${withCommas(offset)} of`;
    const message = `${text} ${verb} ${counted(problem.size, 'byte')} ${where} ${title}${room && `, which has only ${counted(size, 'byte')}`}`;
    return {
      message,
      help: help ?? `make room for ${counted(offset + problem.size, 'byte')}, or ${problem.access} less`,
    };
  }
  const distance = offset < 0 ? -offset : offset - size;
  const side = offset < 0 ? 'before the start of' : 'past the end of';
  if (distance > 1 << 28) return { message: `${text} ${verb} far outside ${title}${room}`, help: help ?? fallback };
  if (count !== undefined && elementSize > 0 && (offset >= size || offset < 0)) {
    const index = withCommas(Math.floor(offset / elementSize));
    return { message: `${text} ${verb} index ${index}, ${side} ${title}${room}`, help: help ?? fallback };
  }
  const how = distance <= 0 ? 'past the end of' : `${counted(distance, 'byte')} ${side}`;
  return { message: `${text} ${verb} ${how} ${title}${room}`, help: help ?? fallback };
}

/** An index that leaves a field or a row, though perhaps not the block. */
export function describeInnerIndex(
  { span, detail }: Site,
  { index }: { index: bigint },
): { message: string; help: string } {
  const access = detail.expression;
  const base = access?.kind === 'dereference' && access.pointer.kind === 'offset' ? access.pointer.pointer : undefined;
  const array = base?.kind === 'address' ? base.operand : undefined;
  const length = array?.type.kind === 'array' ? (array.type.length ?? 0) : 0;
  const [start, range] = [`${quote(span)} uses index ${withCommas(index)}`, `go from 0 to ${withCommas(length - 1)}`];
  const isOnePast = index === BigInt(length);
  const slip = isOnePast ? '. Look for <= where < is meant' : '';
  if (array?.kind !== 'member')
    return {
      message: `${start}, ${index < 0n ? 'before the start' : 'past the end'} of a row of ${withCommas(length)}`,
      help: `columns ${range}${isOnePast ? ', and one more is the first cell of whatever follows the row' : ''}${slip}`,
    };
  const before = index === -1n ? neighbourOf(array, -1)?.name : undefined;
  return {
    message: `${start} of a field that has ${counted(length, 'element')}${before ? `, and lands in front of it, where ${before} is` : ''}`,
    help: isOnePast
      ? `an index equal to the length is one too many, and lands in the next field: indexes ${range}`
      : `${index < 0n ? 'an index cannot be negative: ' : ''}indexes ${range}`,
  };
}

/** Whether the block starts with a header, and the access is to what follows it: no index counts headers. */
function isBehindHeader({ site }: Suspect, { element, isHeap }: BlockFacts): boolean {
  const access = site.detail.expression;
  if (!isHeap || element?.kind !== 'record') return false;
  if (hasFlexibleArray(element)) return true;
  const isPlain = access?.kind === 'dereference' && access.type.kind !== 'record';
  return isPlain && !/\.|->/.test(textOf(access.span));
}

/** The type that the access sees the block's bytes as, where they were handed out by an allocator of the program's. */
function carvedType({ site }: Suspect, { element }: BlockFacts): Type | undefined {
  let access = site.detail.expression;
  while (access?.kind === 'member') access = access.record;
  const isBytes = !element || sizeOf(element) === 1;
  return access?.kind === 'dereference' && isBytes && sizeOf(access.type) > 1 ? access.type : undefined;
}

/** For an access through a pointer that has wandered, with no index to blame. */
function pointerMistake(suspect: Suspect, block: BlockFacts): string | undefined {
  const { through, text, callee } = suspect;
  if (callee || !through) return undefined;
  const carved = carvedType(suspect, block);
  if (carved) {
    const scale = `adding n to ${withArticle(typeName(carved))} * moves it n × ${sizeOf(carved)} bytes, so cast it to char * to count in bytes`;
    return `check the arithmetic that made ${through}, and that there was room left: ${scale}`;
  }
  const isIndexed =
    text.slice(text.indexOf(through) + through.length).includes('[') || /[+-]\s*\w/.test(text.replaceAll('->', '.'));
  return isIndexed
    ? undefined
    : `${through} has moved outside its block: find the step that last changed it, and check the test that should stop it`;
}

function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'convert') return partsOf(expression.operand);
  return expression.kind === 'arithmetic'
    ? [expression, ...partsOf(expression.left), ...partsOf(expression.right)]
    : [expression];
}

/** For `n + 1 * sizeof(int)` and `sizeof(int) * n + 1`. */
function missingBrackets(size: string): string | undefined {
  const front = /^([\w.>-]+) ?\+ ?(\d+) ?\* ?(sizeof ?\([^()]*\))$/.exec(size);
  if (front) return `multiplies only the ${front[2]}: write (${front[1]} + ${front[2]}) * ${front[3]}`;
  const back = /^(sizeof ?\([^()]*\)) ?\* ?([\w.>-]+) ?\+ ?(\d+)$/.exec(size);
  return back
    ? `adds ${counted(Number(back[3]), 'byte')}, not elements: write ${back[1]} * (${back[2]} + ${back[3]})`
    : undefined;
}

/** Looks at how the block's size was asked for. `excess` is how many bytes more the access needed. */
function sizeMistake({ born, element, size, isHeap }: BlockFacts, excess: number): string | undefined {
  const call = born?.site.detail.expression;
  if (!isHeap || call?.kind !== 'call' || !/alloc$/.test(calleeName(call) ?? '')) return undefined;
  const parts = call.arguments.filter(({ type }) => type.kind !== 'pointer').flatMap(partsOf);
  const length = parts.find((part) => calleeName(part) === 'strlen');
  if (length && excess === 1) {
    return `${quote(length.span)} does not count the '\\0' that ends a string: allocate ${quote(length.span)} + 1 bytes`;
  }
  if (!element || excess <= 0) return undefined;
  const [elementSize, name] = [sizeOf(element), typeName(element)];
  const asked = call.arguments.at(-1)!;
  const unbracketed = elementSize > 1 && !hasFlexibleArray(element) ? missingBrackets(textOf(asked.span)) : undefined;
  if (unbracketed) return `${quote(asked.span)} ${unbracketed}`;
  const measures = parts.filter((part) => part.kind === 'integer' && part.measured);
  const [measure] = measures;
  const type = measure?.kind === 'integer' ? measure.measured : undefined;
  const measured = type && sizeOf(type);
  const tail =
    hasFlexibleArray(element) && element.kind === 'record' ? definitionOf(element).fields?.at(-1) : undefined;
  if (
    tail?.type.kind === 'array' &&
    measured === sizeOf(tail.type.element) &&
    asked.kind !== 'integer' &&
    calleeName(call) !== 'calloc' &&
    !textOf(asked.span).includes('+')
  )
    return `the size leaves out the ${counted(tail.offset, 'byte')} in front of ${tail.name}: ask for sizeof(${name}) + ${quote(asked.span)}`;
  if (type && measured !== undefined && measured < elementSize && (measures.length === 1 || !tail)) {
    const what = type.kind === 'pointer' ? 'the size of a pointer, 8 bytes' : counted(measured, 'byte');
    return `${quote(measure.span)} is ${what}, but ${withArticle(name)} takes ${withCommas(elementSize)}: write sizeof(${name})`;
  }
  if (type?.kind === 'pointer' && size === 8 && elementSize < 8) {
    return `${quote(measure.span)} is the size of a pointer, 8 bytes, not of what it points to: allocate the count times sizeof(${name})`;
  }
  if (hasFlexibleArray(element) && size <= elementSize) {
    return `sizeof(${name}) leaves out the array at its end: add room for each element that it is to hold`;
  }
  if (hasFlexibleArray(element)) {
    return `the array at the end of ${name} got ${counted(size - elementSize, 'byte')}: each element needs its size in bytes, and the index must stay below their count`;
  }
  if (size < elementSize)
    return `${quote(call.span)} gave ${counted(size, 'byte')}, but ${withArticle(name)} takes ${withCommas(elementSize)}`;
  if (elementSize > 1 && !/sizeof/.test(textOf(call.span)) && calleeName(call) !== 'calloc') {
    return `${calleeName(call)} counts bytes, not ${nounFor(element)}s: multiply the count by sizeof(${name})`;
  }
  return undefined;
}

function indexMistake(
  { problem, callee }: Suspect,
  { element, size, variable }: BlockFacts,
  offset: number,
): string | undefined {
  const elementSize = element ? sizeOf(element) : 0;
  if (problem.isString || elementSize === 0 || (variable && variable.type.kind !== 'array')) return undefined;
  const count = Math.floor(size / elementSize);
  if (callee) {
    const isOneShort =
      elementSize === 1 && offset + problem.size === size + 1 && /^(str|s?n?printf|f?gets|f?s?scanf)/.test(callee);
    return isOneShort ? "a string needs one byte more than its length, for the '\\0' that ends it" : undefined;
  }
  const range = count === 1 ? 'the only index is 0' : `indexes go from 0 to ${withCommas(count - 1)}`;
  if (count === 0) return undefined;
  if (Math.floor(offset / elementSize) === count) {
    return `an index equal to the length is one too many: ${range}. Look for <= where < is meant, or make more room`;
  }
  return offset < 0 ? `an index cannot be negative: ${range}` : range;
}
