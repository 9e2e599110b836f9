// What there is to say about a block: its name, its size, and where its life began and ended.
import { calledSymbol } from '../lang/check/calls';
import { placeOf } from '../lang/source';
import type { Expression, Variable } from '../lang/tree';
import { type Type, definitionOf, sizeOf } from '../lang/types';
import { originOf, sizedType } from '../machine/blocks';
import { type Site, siteAt } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import { Entry, Region } from '../memory/blocks';
import { counted, withArticle, withCommas } from '../text/english';
import type { Wording } from './finding';
import { inFunction, nounFor, quote } from './phrases';

export interface BlockFacts {
  readonly region: Region;
  readonly isHeap: boolean;
  readonly address: number;
  readonly size: number;
  /** "a Node", "an array of 4 ints", "name", or a string literal. */
  readonly title: string;
  /** What an index into it counts. */
  readonly element?: Type;
  readonly variable?: Variable;
  readonly owner?: string;
  readonly born?: { site: Site; step: number };
  readonly ended?: { site: Site; step: number };
}

export function factsOf(machine: Machine, block: number): BlockFacts | undefined {
  const { blocks } = machine.memory.space;
  const entry = blocks.find(block);
  if (entry < 0) return undefined;
  const { name, variable, owner, site, type: declared } = originOf(machine, entry);
  const [region, size] = [blocks.region(entry), blocks.size(entry)];
  const isHeap = region === Region.Heap || region === Region.Pool;
  const type = sizedType(declared, size);
  const element = type?.kind === 'array' && !isHeap ? type.element : type;
  const endSite = blocks.isLive(entry) ? undefined : siteAt(machine.bytecode, blocks.entries[entry + Entry.EndSite]);
  const title =
    name ??
    (variable ? literalTitle(variable) : region === Region.Break ? 'the memory from sbrk' : heapTitle(type, size));
  return {
    region,
    isHeap,
    address: blocks.address(entry),
    size,
    title,
    element,
    variable,
    owner,
    born: site && { site, step: blocks.entries[entry + Entry.BornAtStep] },
    ended: endSite && { site: endSite, step: blocks.entries[entry + Entry.EndedAtStep] },
  };
}

function literalTitle({ storage, span }: Variable): string {
  return `the ${storage === 'literal' ? 'string' : 'compound'} literal ${quote(span)}`;
}

export function hasFlexibleArray(type: Type | undefined): boolean {
  const last = type?.kind === 'record' ? definitionOf(type).fields?.at(-1)?.type : undefined;
  return last?.kind === 'array' && (last.length ?? 0) <= 1;
}

/** A heap block as a noun that can be counted: "Node", "int array". */
export function heapNoun(type: Type | undefined, size: number): string {
  if (!type || size < sizeOf(type) || (size % sizeOf(type) !== 0 && !hasFlexibleArray(type))) return 'block';
  if (sizeOf(type) === 1 && type.kind === 'integer') return type.name === 'char' ? 'string' : 'block';
  return size < 2 * sizeOf(type) || hasFlexibleArray(type) ? nounFor(type) : `${nounFor(type)} array`;
}

export function heapTitle(type: Type | undefined, size: number): string {
  const noun = heapNoun(type, size);
  if (!type || noun === 'block' || noun === 'string') return withArticle(`${withCommas(size)}-byte ${noun}`);
  return noun === nounFor(type)
    ? withArticle(noun)
    : `an array of ${counted(Math.floor(size / sizeOf(type)), nounFor(type))}`;
}

/** The name of the function or operation that an expression calls. */
export function calleeName(expression: Expression | undefined): string | undefined {
  if (expression?.kind === 'operation') return expression.name;
  return expression?.kind === 'call' ? calledSymbol(expression.callee)?.name : undefined;
}

export function wasReallocated({ ended }: BlockFacts): boolean {
  return /^(realloc|reallocarray|getline|getdelim)$/.test(calleeName(ended?.site.detail.expression) ?? '');
}

/** The notes and places of a block's life, the latest first. */
export function lifeOf(facts: BlockFacts | undefined): Pick<Wording, 'notes' | 'allocatedAt' | 'freedAt'> {
  const notes: NonNullable<Wording['notes']> = [];
  if (!facts) return { notes };
  const { isHeap, born, ended, variable, title } = facts;
  if (ended?.site.routine.isUsers) {
    const how = facts.region === Region.Stack ? 'it ended here' : wasReallocated(facts) ? 'moved here' : 'freed here';
    notes.push({ message: how + inFunction(ended.site), at: placeOf(ended.site.span), step: ended.step });
  }
  const freedAt = isHeap ? notes[0]?.at : undefined;
  if (variable?.name && !variable.span.file.isLibrary) {
    notes.push({ message: `${title} is declared here`, at: placeOf(variable.span) });
  } else if (isHeap && born?.site.routine.isUsers) {
    const allocatedAt = placeOf(born.site.span);
    notes.push({ message: `allocated here${inFunction(born.site)}`, at: allocatedAt, step: born.step });
    return { notes, allocatedAt, freedAt };
  }
  return { notes, freedAt };
}
