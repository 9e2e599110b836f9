// Accesses that memory refused, in words.
import { placeOf } from '../lang/source';
import { withoutConversions } from '../lang/walk';
import { siteAt } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import { latestAt } from '../machine/unset/causes';
import { addressText } from '../memory/address-text';
import { Region } from '../memory/blocks';
import type { Pointer } from '../memory/pointer';
import { counted, withCommas } from '../text/english';
import { type BlockFacts, calleeName, lifeOf, wasReallocated } from './block-facts';
import { describeOverrun } from './bounds';
import type { Wording } from './finding';
import { inFunction, lineOf, quote } from './phrases';
import type { Suspect } from './suspect';

type Words = Pick<Wording, 'message' | 'help' | 'notes'>;

export function describeRefusal(machine: Machine, suspect: Suspect): Wording {
  const life = lifeOf(suspect.block);
  const { message, help, notes = [] } = wordsFor(machine, suspect);
  return { ...life, kind: suspect.problem.kind, message, help, notes: [...notes, ...(life.notes ?? [])] };
}

function wordsFor(machine: Machine, suspect: Suspect): Words {
  const { problem, text, block } = suspect;
  switch (problem.kind) {
    case 'double-free':
      return doubleFree(suspect);
    case 'invalid-free':
      return invalidFree(suspect);
    case 'use-after-free':
      return useAfterFree(machine, suspect);
    case 'use-after-scope':
      return useAfterScope(suspect);
    case 'null-dereference':
      return nullDereference(machine, suspect);
    case 'uninitialized-read':
      return unsetRead(machine, suspect);
    case 'wild-pointer':
      return wildPointer(suspect);
    case 'read-only-write':
      return readOnlyWrite(suspect);
    case 'out-of-bounds':
      return block ? describeOverrun(suspect, block) : { message: `${text} ${problem.access}s outside its block` };
  }
}

/** " on line 20", where that is known. */
function whenEnded({ block, site }: Suspect): string {
  return block?.ended?.site.routine.isUsers ? ` on ${lineOf(block.ended.site.span, site.span)}` : ' earlier';
}

export const FAILED_SCAN = 'this call did not read a value';

const MOVED_HELP =
  'realloc gives the block a new address: use its result, and take pointers into the block again afterwards';

const SHARED_HELP =
  'two pointers lead to this block, so let only one of them own it, or keep track of what has been seen';

function doubleFree(suspect: Suspect): Words {
  const { text, block, site } = suspect;
  const title = block?.title ?? 'a block';
  if (block && wasReallocated(block)) {
    return { message: `${text} frees ${title} that realloc already replaced${whenEnded(suspect)}`, help: MOVED_HELP };
  }
  const help =
    block?.ended?.site === site
      ? `this line has freed it before: ${SHARED_HELP}`
      : 'free each block once, through the one pointer that owns it, and set that pointer to NULL';
  return { message: `${text} frees ${title} that was already freed${whenEnded(suspect)}`, help };
}

function invalidFree({ problem, text, block, callee }: Suspect): Words {
  const onlyMalloc = 'free only what malloc, calloc or realloc returned';
  if (!block)
    return {
      message: `${text} is given ${addressText(problem.pointer)}, which is no block's address`,
      help: onlyMalloc,
    };
  const { title, region, owner } = block;
  const offset = problem.pointer.address - block.address;
  if (block.isHeap && offset !== 0) {
    const isElement = title.startsWith('an array') && offset > 0 && offset < block.size;
    const where = offset < 0 ? 'before' : offset >= block.size ? 'from the start of' : 'into';
    return {
      message: `${text} is given a pointer ${counted(Math.abs(offset), 'byte')} ${where} ${title}, not its start`,
      help: isElement
        ? 'one element of an array cannot be freed by itself: free the whole block once, through the address that malloc returned'
        : 'a block is freed whole, through the very address that malloc returned: keep that address, or step back to it',
    };
  }
  if (block.isHeap) {
    const [source, cure] = region === Region.Pool ? ['a pool', 'pool_release'] : ['malloc', 'free'];
    return {
      message: `${text} is given ${title} that came from ${source}`,
      help: `give it back with ${cure}, not ${callee}`,
    };
  }
  if (region === Region.Literal) {
    return { message: `${text} is given ${title}`, help: `${onlyMalloc}; strdup makes a copy that can be freed` };
  }
  if (region === Region.Stack) {
    const message = `${text} is given the address of ${title}, which is on the stack of ${owner}()`;
    return { message, help: `${onlyMalloc}; a local goes away by itself when its block ends` };
  }
  if (title === 'FILE') return { message: `${text} is given an open file`, help: 'close a file with fclose' };
  const what = region === Region.Global ? 'lasts for the whole run' : 'did not come from malloc';
  return { message: `${text} is given the address of ${title}, which ${what}`, help: onlyMalloc };
}

function useAfterFree({ processor }: Machine, suspect: Suspect): Words {
  const { problem, text, through, block, site } = suspect;
  const start = `${text} ${problem.access === 'write' ? 'writes to' : 'reads'} ${block?.title ?? 'a block'}`;
  if (block && wasReallocated(block))
    return { message: `${start} that realloc moved${whenEnded(suspect)}`, help: MOVED_HELP };
  const message = `${start} that was freed${whenEnded(suspect)}`;
  const freeing = block?.ended?.site;
  const call = freeing?.detail.expression;
  if (!freeing?.routine.isUsers || !call) return { message, help: 'set a pointer to NULL when its block is freed' };
  const isSamePointer = freeing.routine === site.routine && quote(call.span) === `free(${through})`;
  if (isSamePointer && (block?.ended?.step ?? 0) <= processor.calledAtStep(processor.frame)) {
    return { message, help: `an earlier call of ${site.routine.symbol.name}() freed it: ${SHARED_HELP}` };
  }
  if (isSamePointer && problem.access === 'read' && site.detail.expression?.kind === 'member') {
    return { message, help: `save ${text} in a variable before ${quote(call.span)}` };
  }
  const holder = through ?? 'a pointer';
  return {
    message,
    help: `${holder} still points to the block after ${quote(call.span)}: free it later, or first change every pointer to it`,
  };
}

function useAfterScope({ problem, text, block, site }: Suspect): Words {
  const verb = problem.access === 'write' ? 'writes to' : 'reads';
  const help = 'a local lasts only until its block ends: allocate it with malloc, or declare it further out';
  if (!block?.ended) return { message: `${text} ${verb} a local whose block has ended`, help };
  const what = block.variable?.name
    ? `${block.title}, a local of ${block.owner}()`
    : `${block.title} in ${block.owner}()`;
  return { message: `${text} ${verb} ${what} that ended on ${lineOf(block.ended.site.span, site.span)}`, help };
}

/** What the pointer of `p->a.b` or `*p` held. After an index or other arithmetic that is not known. */
function heldAddress({ problem, site }: Suspect): number | undefined {
  let [access, { address }] = [site.detail.expression, problem.pointer];
  for (; access?.kind === 'member'; access = access.record) address -= access.field.offset;
  const pointer = access?.kind === 'dereference' ? withoutConversions(access.pointer) : undefined;
  return pointer && ['variable', 'member', 'dereference', 'call'].includes(pointer.kind) ? address : undefined;
}

function nullDereference({ memory, bytecode }: Machine, suspect: Suspect): Words {
  const { problem, text, through, callee } = suspect;
  const { address } = problem.pointer;
  const verb = `${problem.access}s`;
  const held = callee ? undefined : heldAddress(suspect);
  if (held && through)
    return {
      message: `${text} ${verb} through ${through}, which holds the number ${held}, not an address`,
      help: `${through} was made from a number, or by adding to NULL, so a test for NULL would not catch it`,
    };
  const message = !through
    ? `${text} ${verb} through ${address === 0 || !callee ? 'NULL' : `the address ${address}`}`
    : callee && problem.access !== 'call'
      ? `${text} ${verb} through ${through}, which is ${address === 0 ? 'NULL' : `the small number ${address}, not an address`}`
      : `${text} ${verb} through ${through}, which is NULL`;
  const refusal = memory.heap.refusedAtSite === undefined ? undefined : siteAt(bytecode, memory.heap.refusedAtSite);
  if (refusal?.routine.isUsers) {
    const notes = [{ message: `this allocation returned NULL${inFunction(refusal)}`, at: placeOf(refusal.span) }];
    return {
      message,
      notes,
      help: `${calleeName(refusal.detail.expression) ?? 'malloc'} can return NULL: test its result before you use it`,
    };
  }
  return {
    message,
    help:
      callee && address !== 0
        ? `${callee} needs an address here, and was given a number or a character: a string takes double quotes, and a variable's address an &`
        : undefined,
  };
}

function unsetRead(
  { failedScans, unsetCopies, bytecode }: Machine,
  { problem, text, through, callee, block, site }: Suspect,
): Words {
  const { pointer } = problem;
  const isText = callee !== undefined && problem.size === 1;
  const message = callee
    ? `${text} reads ${isText ? 'a character' : 'a part'} of ${through ?? block?.title ?? 'a block'} that was never set`
    : `${text} is read before anything was stored in it`;
  const scan = latestAt(failedScans, pointer);
  if (scan) {
    const call = siteAt(bytecode, scan.pc);
    const name = calleeName(call.detail.expression) ?? 'scanf';
    const help = `${name} on ${lineOf(call.span, site.span)} failed, so it stored nothing: the input ended or did not match. Check what ${name} returns`;
    return { message, help, notes: [{ message: FAILED_SCAN, at: placeOf(call.span) }] };
  }
  const copy = latestAt(unsetCopies, pointer);
  if (copy && siteAt(bytecode, copy.pc) !== site) {
    const { span } = siteAt(bytecode, copy.pc);
    const help = `it is a copy of ${quote(span)} on ${lineOf(span, site.span)}, which was never set: give that a value first`;
    const message = `${text} ${callee ? 'reads' : 'is'} a value that was never set`;
    return { message, help, notes: [{ message: 'the unset value was copied from here', at: placeOf(span) }] };
  }
  if (isText)
    return {
      message,
      help: 'a string must end with \'\\0\': store one after the last character, or start the array as ""',
    };
  return { message, help: unsetHelp(block, site.detail.type?.kind === 'pointer') };
}

function unsetHelp(block: BlockFacts | undefined, isPointer: boolean): string {
  const first = isPointer
    ? 'a pointer there is not NULL until you set it'
    : 'give each part a value before you read it';
  if (!block?.isHeap) return `a local starts with whatever was on the stack: ${first}`;
  const allocator = calleeName(block.born?.site.detail.expression) ?? 'malloc';
  return `${allocator} does not clear ${allocator === 'realloc' ? 'the room that it adds' : 'its block'}: ${first}`;
}

function wildPointer({ problem, text, through, block }: Suspect): Words {
  const start = `${text} ${problem.access}s through ${through ?? 'a pointer'}`;
  const held = problem.held ?? problem.pointer;
  if (block && block.region !== Region.Function && problem.access !== 'call') {
    return {
      message: `${start}, which no longer points at anything: it holds ${addressText({ ...held, address: block.address }).slice(0, -8)}${hex(held.address, 8)}, far from ${block.title}`,
      help: 'a write through another pointer may have overwritten 4 of its 8 bytes, or arithmetic took it there: find the step that last wrote it',
    };
  }
  if (block) {
    const what =
      block.region === Region.Function
        ? `the function ${block.title}(), not to data`
        : `${block.title}, not to a function`;
    return { message: `${start}, which points to ${what}`, help: 'check the cast that made this pointer' };
  }
  const [number, spelled] = [(BigInt(held.block) << 32n) | BigInt(held.address >>> 0), spelledText(held)];
  const isCount = number > -(2n ** 23n) && number < 2n ** 23n;
  const reading = spelled
    ? `, the bytes of the text "${spelled}"`
    : isCount
      ? `, the number ${withCommas(number)}`
      : '';
  return {
    message: `${start}, which holds 0x${BigInt.asUintN(64, number).toString(16)}${reading}: no object ever had that address`,
    help: spelled
      ? 'a string was written over the pointer, or over the place that it was read from: look for a copy that is longer than its room'
      : 'the pointer was made from a number, cut down to an int, or overwritten by other data: find the step that last wrote it',
  };
}

function hex(half: number, digits: number): string {
  return (half >>> 0).toString(16).padStart(digits, '0');
}

/** The pointer's bytes as characters, where there are too many of those to be chance. */
function spelledText({ address, block }: Pointer): string | undefined {
  const bytes = new Uint8Array(Int32Array.of(address, block).buffer);
  return /^([ -~]{5,})\0*$/.exec(String.fromCharCode(...bytes))?.[1];
}

function readOnlyWrite({ text, block }: Suspect): Words {
  if (block?.region !== Region.Literal) {
    return {
      message: `${text} writes to ${block?.title ?? 'an object'}, which is const`,
      help: 'take the const away, or change a copy',
    };
  }
  const notes = block.variable ? [{ message: 'the literal is here', at: placeOf(block.variable.span) }] : [];
  const help = 'a string literal cannot be changed: keep the text in an array (char s[] = "…"), or copy it with strdup';
  return { message: `${text} writes to ${block.title}`, help, notes };
}
