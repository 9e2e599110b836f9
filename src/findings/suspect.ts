// The expression behind a refused access, in the program's own words.
import type { Expression } from '../lang/tree';
import { withoutConversions } from '../lang/walk';
import type { Site } from '../machine/bytecode/bytecode';
import { Link } from '../machine/bytecode/ops';
import type { Machine } from '../machine/machine';
import type { MemoryProblem } from '../memory/fault';
import { type BlockFacts, calleeName, factsOf } from './block-facts';
import { quote } from './phrases';

export interface Suspect {
  readonly problem: MemoryProblem;
  readonly site: Site;
  /** The access or the call: `cur->next`, `strcpy(to, from)`. */
  readonly text: string;
  /** The pointer that it went through, where that can be told: `cur`, `to`. */
  readonly through?: string;
  /** The library function or core operation that made the access. */
  readonly callee?: string;
  readonly block?: BlockFacts;
}

function basePointer(access: Expression): Expression | undefined {
  if (access.kind === 'member') return basePointer(access.record);
  if (access.kind !== 'dereference') return undefined;
  let { pointer } = access;
  while (pointer.kind === 'offset') pointer = pointer.pointer;
  if (pointer.kind === 'update') return pointer.target;
  return pointer.kind === 'address' ? basePointer(pointer.operand) : pointer;
}

/** The argument of the running native call that points to the block in question. */
function guiltyArgument({ processor, bytecode, site }: Machine, { pointer }: MemoryProblem): Expression | undefined {
  const call = site.detail.expression;
  if (!call || !('arguments' in call)) return undefined;
  const first = processor.frame + bytecode.code[processor.pc + 1] + Link.Length;
  return call.arguments.find((argument, index) => {
    return argument?.type.kind === 'pointer' && processor.registers[first + 2 * index + 1] === pointer.block;
  });
}

export function suspectOf(machine: Machine, site: Site, problem: MemoryProblem): Suspect {
  const { expression, slot } = site.detail;
  let pointer = expression && basePointer(expression);
  if (problem.access === 'call' && expression?.kind === 'call') pointer = expression.callee;
  else if (site === machine.site) pointer ??= guiltyArgument(machine, problem);
  return {
    problem,
    site,
    text: !expression && slot ? slot.variable.name : quote(site.span),
    through: pointer && quote(withoutConversions(pointer).span),
    callee: calleeName(expression),
    block: factsOf(machine, problem.pointer.block),
  };
}
