// One sentence on what the last step did, in the program's own names.
import { textOf, isWithin } from '../../lang/source';
import { isByte, targetOf } from '../../lang/type-questions';
import { isScalar } from '../../lang/types';
import { isNull, samePointer } from '../../memory/pointer';
import { counted, shortened, withArticle, withCommas } from '../../text/english';
import type { Effect, Pointer, Snapshot, Type, Value } from '../../trace/snapshot';
import { outsideText } from '../boxes/pointers/targets';
import type { Scene } from '../scene';
import { numberText, quoted, stringAt } from '../survey/reading/value-text';
import { conditionText } from './condition-text';
import { blockName, holdsOneString, kindOf, scalarOrTextAt, targetName } from './names';

type Of<Kind> = Extract<Effect, { kind: Kind }>;

const MOST_CLAUSES = 3;
const MOST_SOURCE = 48;

export function captionOf(snapshot: Snapshot): Scene['caption'] {
  const { previous } = snapshot;
  if (!previous) return { text: 'Nothing has run yet.' };
  return { text: new Captioner(snapshot, previous).sentence(), at: previous.at, source: previous.source };
}

class Captioner {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly previous: NonNullable<Snapshot['previous']>,
  ) {}

  private all<Kind extends Effect['kind']>(kind: Kind): Of<Kind>[] {
    return this.previous.effects.filter((effect): effect is Of<Kind> => effect.kind === kind);
  }

  sentence(): string {
    const spoken = this.all('caption').at(-1)?.text;
    const clauses = spoken === undefined ? this.clauses() : [spoken.replace(/\.$/, '')];
    const extras = [this.straying(), this.loss(), this.snapshot.ending === 'exited' ? 'the program ends' : undefined];
    const said = [...clauses.slice(0, MOST_CLAUSES), ...extras.filter((extra) => extra !== undefined)];
    return `${said.length > 0 ? said.join('; ') : 'nothing changes'}.`;
  }

  /** A step can finish one statement's call and start the next, so the clauses keep the order in which that happens. */
  private clauses(): string[] {
    const writes = this.writes();
    const others = [this.returned(writes.length > 0), this.allocation(), this.release()];
    const after = [this.test(), this.output(), this.call()];
    const isAlone = [...others, ...after].every((clause) => clause === undefined) && writes.length === 1;
    const written = writes.slice(0, 2).map((write) => this.write(write, isAlone));
    if (writes.length > 2)
      written.push(`${counted(writes.length - 2, 'more value')} ${writes.length > 3 ? 'change' : 'changes'}`);
    const room = MOST_CLAUSES - [...others, ...after].filter(Boolean).length;
    return [...others, ...written.slice(0, Math.max(1, room)), ...after].filter((clause) => clause !== undefined);
  }

  /** The last write to each place, and the library's as one for each block, without those to what is gone by now. */
  private writes(): Of<'write'>[] {
    const isFresh = (block: number): boolean => this.all('allocate').some((effect) => effect.block === block);
    const shown = this.all('write').filter(({ at, target }) => {
      const isLive = at.block < 0 || this.snapshot.block(at.block)?.state === 'live';
      return isLive && (target !== undefined || !isFresh(at.block));
    });
    const merged = new Map<string | number, Of<'write'>>();
    for (const write of shown) {
      const key = write.target ?? write.at.block;
      const earlier = write.target === undefined ? merged.get(key) : undefined;
      merged.set(key, earlier ? spanning(earlier, write) : write);
    }
    return [...merged.values()];
  }

  private valueText(value: Value | undefined, type: Type): string | undefined {
    if (value?.kind !== 'pointer') return value && numberText(value, type);
    return isNull(value.value) ? 'NULL' : `a pointer to ${this.pointee(value.value, type)}`;
  }

  private pointee(pointer: Pointer, type: Type): string {
    const block = this.snapshot.block(pointer.block);
    const isFresh = block?.address === pointer.address && this.all('allocate').at(-1)?.block === pointer.block;
    return isFresh ? `a new ${kindOf(block)}` : targetName(this.snapshot, pointer, targetOf(type));
  }

  private write({ at, size, target, type, bits, before }: Of<'write'>, tellsBefore: boolean): string {
    const { snapshot } = this;
    if (target === undefined || type === undefined) return this.libraryWrite(at, size);
    const name = shortened(target, MOST_SOURCE);
    if (!isScalar(type)) {
      const text = type.kind === 'array' && isByte(type.element) ? stringAt(snapshot, at) : undefined;
      return text === undefined ? `${name} is filled in` : `${name} now holds ${text}`;
    }
    const value = snapshot.read(at, type, bits);
    if (value.kind === 'unset' || value.kind === 'unreadable')
      return value.kind === 'unset' ? `${name} is unset` : `${name} is set`;
    const tell = (one: Value, points: string, is: string): string =>
      one.kind === 'pointer' && !isNull(one.value)
        ? `${points} at ${this.pointee(one.value, type)}`
        : `${is} ${this.valueText(one, type)}`;
    const hadValue = before !== undefined && before.kind !== 'unset' && before.kind !== 'unreadable';
    if (hadValue && isSameValue(before, value)) return `${name} ${tell(value, 'still points', 'is still')}`;
    const now = `${name} ${tell(value, 'now points', 'is now')}`;
    if (!hadValue || !tellsBefore) return now;
    const isNamesake = tell(before, '', '') === tell(value, '', '');
    return `${now}; it ${isNamesake && value.kind === 'pointer' ? 'pointed at another' : tell(before, 'pointed', 'was')}`;
  }

  private libraryWrite(at: Pointer, size: number): string {
    const { snapshot } = this;
    const block = snapshot.block(at.block);
    const isHeapText = block?.region === 'heap' && (block.type === undefined || isByte(block.type));
    const type = isHeapText ? undefined : block?.type;
    const isArray = type?.kind === 'array' && isByte(type.element);
    const place =
      block && (isHeapText || isArray) && holdsOneString(snapshot, block) ? { ...at, address: block.address } : at;
    const written = block && type && !isArray ? scalarOrTextAt(block, at, size) : undefined;
    const name = isHeapText ? `the ${kindOf(block)}` : isArray ? block?.name : targetName(snapshot, at, written);
    const text = isHeapText || written?.kind === 'array' || isArray ? stringAt(snapshot, place) : undefined;
    const within =
      block && (isHeapText || isArray) && place.address > block.address
        ? ` at byte ${place.address - block.address}`
        : '';
    if (text !== undefined && text !== '""') return `${name} now holds ${text}${within}`;
    const value = written && isScalar(written) ? this.valueText(snapshot.read(at, written), written) : undefined;
    if (value !== undefined) return `${name} is now ${value}`;
    return `${counted(size, 'byte')} ${size === 1 ? 'is' : 'are'} written to ${name}`;
  }

  private returned(isAssigned: boolean): string | undefined {
    const effect = this.all('return').at(-1);
    // A sketch's own statements are no function to its author.
    if (!effect || (this.snapshot.frameCount === 0 && effect.function !== 'main')) return undefined;
    const isLong = effect.value?.kind === 'pointer' && isAssigned;
    const value = isLong ? undefined : this.valueText(effect.value, effect.type);
    return `${effect.function}() returns${value === undefined ? '' : ` ${value}`}`;
  }

  /** Left unsaid where a write already speaks of "a new" block. */
  private allocation(): string | undefined {
    const made = this.all('allocate');
    const block = made.length > 0 ? this.snapshot.block(made[made.length - 1].block) : undefined;
    if (!block) return undefined;
    if (made.length > 1) return `${made.length} blocks are allocated`;
    const isStored = this.writes().some(({ at, type }) => {
      const value = type?.kind === 'pointer' ? this.snapshot.read(at, type) : undefined;
      return value?.kind === 'pointer' && value.value.block === block.id && value.value.address === block.address;
    });
    return isStored ? undefined : `${withArticle(kindOf(block))} is allocated`;
  }

  private release(): string | undefined {
    const freed = this.all('free');
    if (freed.length !== 1) return freed.length === 0 ? undefined : `${freed.length} blocks are freed`;
    const block = this.snapshot.block(freed[0].block);
    return `${block ? blockName(this.snapshot, block) : 'a block'} is freed`;
  }

  private test(): string | undefined {
    const effect = this.all('test').at(-1);
    const chosen = this.previous.operands.find(({ span }) => isWithin(this.previous.span, span));
    // A `switch` has a value and no truth.
    if (!effect)
      return chosen?.value.kind === 'integer'
        ? `${textOf(chosen.span)} is ${numberText(chosen.value, chosen.type)}`
        : undefined;
    // After a call has returned into a condition, the step's own text is that of the `return`.
    const isOwn = this.all('return').length === 0;
    return `${isOwn ? (conditionText(this.snapshot, this.previous) ?? shortened(this.previous.source, MOST_SOURCE)) : 'the condition'} is ${effect.result}`;
  }

  private output(): string | undefined {
    const text = this.all('output')
      .map((effect) => effect.text)
      .join('');
    return text === '' ? undefined : `prints ${quoted(shortened(text, MOST_SOURCE))}`;
  }

  private call(): string | undefined {
    const last = this.previous.effects.findLast(({ kind }) => kind === 'call' || kind === 'return');
    if (last?.kind === 'call') return `calls ${last.function}()`;
    const { frameCount, step } = this.snapshot;
    const innermost = frameCount > 0 ? this.snapshot.frame(frameCount - 1) : undefined;
    return innermost?.kind === 'operation' && innermost.calledAtStep === step - 1
      ? `calls ${innermost.function}()`
      : undefined;
  }

  /** Does the sum for arithmetic that left its block. A cursor that ends just past it needs none. */
  private straying(): string | undefined {
    const sums = this.all('offset');
    const last = sums.findLast(({ result, index, scale }) => {
      const block = result.block > 0 ? this.snapshot.block(result.block) : undefined;
      const offset = block ? result.address - block.address : 0;
      return (
        block && (offset !== block.size || (index > 1 && scale > 1)) && outsideText(offset, block.size) !== undefined
      );
    });
    if (!last) return undefined;
    const steps = sums.filter(({ result, text }) => result.block === last.result.block && last.text.startsWith(text));
    const moves = steps.map(({ index, scale }) =>
      scale === 1 ? withCommas(index) : `${withCommas(index)} × ${scale}`,
    );
    return `${shortened(last.text, MOST_SOURCE)} moves ${moves.join(' + ')} bytes`;
  }

  private loss(): string | undefined {
    const { snapshot } = this;
    let count = 0;
    for (const { blocks } of snapshot.lost) {
      // Blocks are listed in the order of their loss, so those of this step are the last.
      let [low, high] = [0, blocks.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((snapshot.block(blocks[middle])?.lost?.step ?? 0) >= snapshot.step - 1) high = middle;
        else low = middle + 1;
      }
      count += blocks.length - low;
    }
    return count === 0 ? undefined : `${counted(count, 'block')} ${count === 1 ? 'is' : 'are'} now lost`;
  }
}

function isSameValue(a: Value, b: Value): boolean {
  if (a.kind !== 'pointer' || b.kind !== 'pointer') return 'value' in a && 'value' in b && a.value === b.value;
  return samePointer(a.value, b.value);
}

function spanning(a: Of<'write'>, b: Of<'write'>): Of<'write'> {
  const address = Math.min(a.at.address, b.at.address);
  return { ...a, at: { ...a.at, address }, size: Math.max(a.at.address + a.size, b.at.address + b.size) - address };
}
