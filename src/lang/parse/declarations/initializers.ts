// Initializers, flattened into the stores that they make.
import { integerConstant } from '../../check/constants';
import { convertForAssignment } from '../../check/conversions';
import { checkStaticValue } from '../../check/static-values';
import { areCompatibleUnqualified, fieldsByName, isComplete, quoteType } from '../../check/type-rules';
import { isStringLiteral, rejectIncomplete, rejectUnknownField } from '../../check/values';
import { LIMITS, exceed, quote, reject } from '../../errors/rejection';
import { closingIndex } from '../../preprocess/token';
import type { Expression, Initializer, InitializerPart, Variable } from '../../tree';
import { fieldsOf } from '../../type-questions';
import {
  type ArrayType,
  type BitRange,
  INT,
  type RecordType,
  type Type,
  definitionOf,
  isScalar,
  sizeOf,
} from '../../types';
import { assignmentExpression, integerConstantExpression } from '../expressions/expressions';
import type { Parser } from '../parser';
import { checkObjectSize } from './declarators';
import { Stores } from './stores';

/** A part of the object being initialized. */
interface Slot {
  type: Type;
  offset: number;
  bits?: BitRange;
  /** For messages. */
  name: string;
}

/** An array, struct or union that is being filled, and which of its parts comes next. */
interface Level {
  slot: Slot & { type: ArrayType | RecordType };
  index: number;
  /** For GNU's `[first ... last]`, where `index` is the last. */
  firstIndex?: number;
}

/** Reads the initializer of `variable`, and gives an array without a length the one that it implies. */
export function initialize(p: Parser, variable: Variable, isStatic: boolean): Initializer {
  const { type, name } = variable;
  const what = name ? quote(name) : 'the compound literal';
  if (type.kind !== 'array' && !isComplete(type)) rejectIncomplete(variable.span, type, `initialize ${what}`);
  const { isInStaticInitializer } = p;
  p.isInStaticInitializer = isStatic;
  const reader = new InitializerReader(p, isStatic);
  reader.read({ type, offset: 0, name: what });
  p.isInStaticInitializer = isInStaticInitializer;

  const { stores, openLength } = reader;
  if (type.kind === 'array' && !isComplete(type)) {
    checkObjectSize(openLength * sizeOf(type.element), variable.span);
    variable.type = { ...type, length: openLength, alias: undefined };
  } else if (stores.end > sizeOf(type)) {
    if (variable.storage === 'local')
      reject(variable.span, 'only a global or static struct can initialize its flexible array');
    variable.extraBytes = stores.end - sizeOf(type);
  }
  return stores.parts();
}

function partCount({ type }: Level['slot']): number {
  return type.kind === 'array' ? (type.length ?? Infinity) : fieldsOf(type).length;
}

function partOf({ slot, index }: Level): Slot {
  const { type, offset } = slot;
  if (type.kind === 'array')
    return { type: type.element, offset: offset + index * sizeOf(type.element), name: 'this element' };
  const field = fieldsOf(type)[index];
  return { type: field.type, offset: offset + field.offset, bits: field.bits, name: `the field '${field.name}'` };
}

function isAggregate(slot: Slot): slot is Level['slot'] {
  return !isScalar(slot.type);
}

/** The bytes of a string literal, if it can fill this array. */
function stringFor(type: Type, value: Expression): Uint8Array | undefined {
  if (type.kind !== 'array' || type.element.kind !== 'integer' || type.element.name === '_Bool') return undefined;
  if (!isStringLiteral(value)) return undefined;
  const [part] = value.variable.initializer!;
  return 'bytes' in part && sizeOf((value.type as ArrayType).element) === type.element.size ? part.bytes : undefined;
}

class InitializerReader {
  readonly stores = new Stores();
  /** How many elements the outermost array has been given. */
  openLength = 0;
  private root?: Slot;
  private warnedOfExcess?: Slot;

  constructor(
    private readonly p: Parser,
    private readonly isStatic: boolean,
  ) {}

  /** initializer: assignment-expression | '{' ( designation? initializer ','? )* '}' */
  read(slot: Slot): void {
    this.root ??= slot;
    if (this.p.at('{')) return this.braced(slot);
    const value = assignmentExpression(this.p);
    if (slot.type.kind === 'array' && !stringFor(slot.type, value))
      reject(value.span, `${slot.name} is an array, so its initializer needs braces`, {
        help: `write = { … }${sizeOf(slot.type.element) === 1 ? ' or a string literal; copy other strings with strcpy' : ''}`,
      });
    this.store(slot, value);
  }

  private braced(slot: Slot): void {
    const { p } = this;
    const open = p.advance();
    p.enter('initializers');
    if (!slot.bits) this.stores.clear(slot.offset, sizeOf(slot.type));
    let isFull = false;
    const path: Level[] = isAggregate(slot) ? [{ slot, index: 0 }] : [];
    if (p.at('}') && !isAggregate(slot)) this.store(slot, integerConstant(0, INT, open));
    for (let isFirst = true; !p.at('}'); isFirst = false) {
      if (isAggregate(slot) && this.designation(path)) isFull = false;
      else if (isAggregate(slot)) isFull ||= path[0].index >= partCount(slot);
      if (isFull) this.skipExcess(slot);
      else if (isAggregate(slot)) isFull = this.item(path, isFirst);
      else {
        this.read(slot);
        isFull = true;
      }
      if (!p.accept(',')) break;
    }
    if (!p.at('}') && !p.at(';') && !p.atEnd()) p.expect(',');
    p.leave('initializers');
    p.expectClosing('}', open);
  }

  /** Fills the part that `path` leads to, and moves on. Returns true if that was a string for the whole array. */
  private item(path: Level[], isFirst: boolean): boolean {
    const { p, stores } = this;
    const firstPart = stores.count;
    const ranges = path.filter((level) => level.firstIndex !== undefined);
    for (const level of path) this.choose(level);
    if (p.at('{')) this.braced(partOf(path.at(-1)!));
    else {
      const value = assignmentExpression(p);
      if (isFirst && path.length === 1 && path[0].index === 0 && stringFor(path[0].slot.type, value)) {
        this.store(path[0].slot, value);
        return true;
      }
      this.storeWithoutBraces(path, value);
    }
    for (const level of ranges.reverse()) this.repeat(level, firstPart);
    if (path[0].slot === this.root) this.openLength = Math.max(this.openLength, path[0].index + 1);
    for (;;) {
      const level = path.at(-1)!;
      const { type } = level.slot;
      level.index = type.kind === 'record' && type.record.isUnion ? Infinity : level.index + 1;
      if (path.length === 1 || level.index < partCount(level.slot)) return false;
      path.pop();
    }
  }

  /** Where inner braces are left out, the value goes to the first part that can take it. */
  private storeWithoutBraces(path: Level[], value: Expression): void {
    for (;;) {
      const slot = partOf(path.at(-1)!);
      const takesValue =
        slot.type.kind === 'record' ? areCompatibleUnqualified(slot.type, value.type) : stringFor(slot.type, value);
      if (!isAggregate(slot) || takesValue) return this.store(slot, value);
      if (slot.type.kind === 'array' && slot.type.element.kind === 'integer' && isStringLiteral(value))
        reject(value.span, `a string cannot fill an array of ${quoteType(slot.type.element)}`);
      if (partCount(slot) === 0) return this.p.warn(value.span, `${slot.name} has no room for this value`);
      path.push({ slot, index: 0 });
      this.choose(path.at(-1)!);
    }
  }

  private choose({ slot: { type, offset }, index }: Level): void {
    if (type.kind === 'record' && type.record.isUnion) this.stores.chooseMember(definitionOf(type), offset, index);
  }

  /** designation: ( '.' name | '[' constant-expression ( '...' constant-expression )? ']' )+ '=' */
  private designation(path: Level[]): boolean {
    const { p } = this;
    const isOldGnuForm = p.atName() && p.peek().text === ':';
    if (!p.at('.') && !p.at('[') && !isOldGnuForm) return false;
    let slot: Slot = path[0].slot;
    path.length = 0;
    do {
      if (p.at('[')) this.indexDesignator(path, slot);
      else this.fieldDesignator(path, slot);
      slot = partOf(path.at(-1)!);
    } while (p.at('.') || p.at('['));
    if (isOldGnuForm) p.advance();
    else if (p.previous.text !== ']' || p.at('=')) p.expect('=');
    return true;
  }

  private fieldDesignator(path: Level[], slot: Slot): void {
    this.p.accept('.');
    const name = this.p.expectName('the name of a field');
    if (slot.type.kind !== 'record') reject(name, `${slot.name} has type ${quoteType(slot.type)}, which has no fields`);
    const fields = fieldsByName(definitionOf(slot.type));
    for (const field of fields.get(name.text) ?? rejectUnknownField(slot.type, name, [...fields.keys()])) {
      const holder = slot as Slot & { type: RecordType };
      path.push({ slot: holder, index: fieldsOf(holder.type).indexOf(field) });
      slot = partOf(path.at(-1)!);
    }
  }

  private indexDesignator(path: Level[], slot: Slot): void {
    const { p } = this;
    const open = p.advance();
    if (!isAggregate(slot) || slot.type.kind !== 'array')
      reject(open, `${slot.name} has type ${quoteType(slot.type)}, which is not an array`);
    const first = Number(integerConstantExpression(p, 'an index').value);
    const last = p.accept('...') ? Number(integerConstantExpression(p, 'an index').value) : first;
    p.expectClosing(']', open);
    if (first < 0 || last < first || last >= partCount(slot))
      reject(p.spanFrom(open), `this index is outside ${quoteType(slot.type)}`);
    checkObjectSize(last * sizeOf(slot.type.element), p.spanFrom(open));
    path.push({ slot, index: last, firstIndex: first < last ? first : undefined });
  }

  /** Copies the stores from `firstPart` on, which fill the last element of a range, to the others. */
  private repeat(level: Level, firstPart: number): void {
    const parts = this.stores.since(firstPart);
    const count = level.index - level.firstIndex!;
    const size = sizeOf(partOf(level).type);
    level.firstIndex = undefined;
    if (parts.length === 0) return;
    if (this.stores.count + count * parts.length > LIMITS.tokens)
      exceed(
        this.p.previous,
        `this initializer sets more than ${LIMITS.tokens / 1e6} million values, which is the limit`,
        'fill the array with a loop',
      );
    for (let back = count; back > 0; back--)
      for (const part of parts) this.stores.add({ ...part, offset: part.offset - back * size });
  }

  private skipExcess(slot: Slot): void {
    const { p } = this;
    if (this.warnedOfExcess !== slot)
      p.warn(p.token, `there are more values than ${slot.name} can hold; the rest are ignored`);
    this.warnedOfExcess = slot;
    if (!p.at('{')) return void p.withoutEvaluating(() => assignmentExpression(p));
    const close = closingIndex(p.tokens, p.position);
    p.seek(close < 0 ? Infinity : close + 1);
  }

  private store(slot: Slot, written: Expression): void {
    const { p } = this;
    const { type, offset, bits } = slot;
    const string = stringFor(type, written);
    if (string && type.kind === 'array') {
      const size = sizeOf(type.element);
      const room = type.length === undefined ? string.length : type.length * size;
      if (string.length - size > room)
        p.warn(written.span, `this string is too long for ${quoteType(type)}, and is cut short`);
      if (slot === this.root) this.openLength = string.length / size;
      this.stores.clear(offset, room);
      return this.stores.add({ offset, bytes: string.subarray(0, room) });
    }
    const value = convertForAssignment(p.session, written, type, () => slot.name);
    if (this.isStatic && p.unevaluated === 0) checkStaticValue(p.session, value);
    const part: InitializerPart = bits ? { offset, value, bits } : { offset, value };
    this.stores.add(part);
  }
}
