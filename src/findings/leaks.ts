// What one line lost, in words.
import { placeOf } from '../lang/source';
import { originOf } from '../machine/blocks';
import type { Site } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import { counted, withArticle, withCommas } from '../text/english';
import type { LineLosses } from '../trace/leaks/losses';
import type { Finding } from '../trace/report';
import { calleeName, factsOf, heapNoun, heapTitle, lifeOf } from './block-facts';
import { evidenceOf, withEvidence } from './evidence';
import { type Wording, findingAt } from './finding';
import { quote } from './phrases';
import { stackOf } from './places';

/** How the last pointer to a block went away. */
export const enum Cause {
  Overwritten,
  ScopeEnded,
  HolderFreed,
  NeverStored,
}

const MOST_KINDS_NAMED = 3;

/** `machine` is as the run left it. */
export function leakFinding(machine: Machine, line: LineLosses): Finding {
  const { first, blocks, steps, bytes, times } = line;
  const site = first.stack[0] ?? line.site;
  const lostFirst = blocks.slice(0, steps.lastIndexOf(first.step) + 1);
  const root = factsOf(machine, first.root);
  const what = census(machine, lostFirst);
  const wasPassedIn = (root?.born?.step ?? 0) <= first.calledAtStep;
  const { message, help } = explain(site, first.cause, what, { isMany: lostFirst.length > 1, wasPassedIn });
  const size = what.includes('-byte ') && times === 1 ? '' : ` (${counted(bytes[bytes.length - 1], 'byte')})`;
  const repeats =
    times > 1
      ? `; this happens ${times === 2 ? 'twice' : `${withCommas(times)} times`}, and loses ${census(machine, blocks)}`
      : '';
  const wording: Wording = { ...lifeOf(root), kind: 'leak', message: message + repeats + size, help };
  const holder = holderOf(site);
  if (first.cause === Cause.ScopeEnded && holder?.name) {
    wording.notes?.push({ message: `${holder.name} is declared here`, at: placeOf(holder.span) });
  }
  const finding = findingAt(site.span, wording, first.step, stackOf(first.stack));
  return withEvidence(finding, { type: 'leak', site, loss: first });
}

/** "a Node", "5 Nodes and 5 strings". */
function census(machine: Machine, ids: number[]): string {
  const { blocks } = machine.memory.space;
  if (ids.length === 1) {
    const entry = blocks.find(ids[0]);
    return heapTitle(originOf(machine, entry).type, blocks.size(entry));
  }
  const nouns = new Map<number, string>();
  const counts = new Map<string, number>();
  for (const id of ids) {
    const entry = blocks.find(id);
    const key = blocks.size(entry) * 0x10000 + blocks.typeIndex(entry);
    const noun = nouns.get(key) ?? heapNoun(originOf(machine, entry).type, blocks.size(entry));
    nouns.set(key, noun);
    counts.set(noun, (counts.get(noun) ?? 0) + 1);
  }
  if (counts.size > MOST_KINDS_NAMED) return counted(ids.length, 'block');
  const parts = [...counts].map(([noun, count]) => (count === 1 ? withArticle(noun) : counted(count, noun)));
  return parts.length === 1 ? parts[0] : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}

function holderOf({ detail: { slot, event } }: Site): NonNullable<typeof slot>['variable'] | undefined {
  return (event && 'slot' in event ? event.slot : slot)?.variable;
}

function explain(
  site: Site,
  cause: Cause,
  what: string,
  { isMany, wasPassedIn }: { isMany: boolean; wasPassedIn: boolean },
): { message: string; help: string } {
  const { expression } = site.detail;
  const text = quote(site.span);
  const it = isMany ? 'them' : 'it';
  const { name, definition } = site.routine.symbol;
  const holder = holderOf(site);
  if (cause === Cause.ScopeEnded && holder) {
    const isReturn = site.span === definition?.body.end || /^return\b/.test(text);
    const when = !isReturn ? 'its block ended' : definition?.isTopLevel ? 'the run ended' : `${name} returned`;
    const message = `${holder.name || 'a compound literal'} still held ${what} when ${when}`;
    const isPassedByValue = definition?.parameters.includes(holder) === true && name !== 'main';
    if (isPassedByValue && wasPassedIn) {
      return { message, help: `the caller kept no pointer of its own: let it store one, or free ${it} in ${name}()` };
    }
    if (isPassedByValue) {
      return {
        message,
        help: `${holder.name} is this function's own copy, so the caller never sees it change: return it, pass its address, or free it`,
      };
    }
    const keep = name === 'main' || !isReturn ? '' : `, or hand ${it} to the caller`;
    return {
      message,
      help: `nothing ever freed ${it}: free ${it} before ${holder.name || 'the literal'} goes away${keep}`,
    };
  }
  if (cause === Cause.HolderFreed) {
    if (calleeName(expression) === 'realloc') {
      return {
        message: `${text} cuts off the last pointer to ${what}`,
        help: 'free what the dropped elements point to before the block shrinks',
      };
    }
    return {
      message: `${text} frees the block that held the last pointer to ${what}`,
      help: `free does not follow pointers: free ${it} first, or keep another pointer to ${it}`,
    };
  }
  if (cause !== Cause.Overwritten) {
    return {
      message: `${text} gives ${what}, and nothing keeps the pointer`,
      help: 'store the result in a variable, and free it when you are done',
    };
  }
  const target = holder?.name && !expression ? holder.name : text;
  if (expression?.kind === 'call' || expression?.kind === 'operation') {
    return {
      message: `${text} overwrites the last pointer to ${what}`,
      help: `free ${it} first, or keep another pointer to ${it}`,
    };
  }
  const statement = site.step.expression;
  const source = statement?.kind === 'assign' ? quote(statement.value.span) : '';
  if (source.startsWith(`${target}->`)) {
    const help = `to walk the links, move a local copy of ${target}; to remove the node, keep it in a variable and free it`;
    return { message: `${target} is overwritten while it holds the last pointer to ${what}`, help };
  }
  const isRealloc = /\brealloc\b/.test(source);
  const help = isRealloc
    ? `when realloc fails it returns NULL and keeps the old block: put its result in another variable, and test it before you change ${target}`
    : `before ${target} changes, free what it points to, or keep another pointer to it`;
  return { message: `${target} is overwritten while it holds the last pointer to ${what}`, help };
}

/** What `main` still holds when it returns: many a program never frees that. */
export function isLeftAtExit(finding: Finding): boolean {
  const evidence = evidenceOf(finding);
  return (
    evidence?.type === 'leak' &&
    evidence.loss.cause === Cause.ScopeEnded &&
    finding.stack.length <= 1 &&
    /^(return\b|\}$)/.test(quote(evidence.site.step.span))
  );
}
