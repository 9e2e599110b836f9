// Which of a structure's functions start it, and which end it.
import { isNumber } from '../../lang/type-questions';
import { nodesIn, variableOf } from '../../lang/walk';
import { type OwnFunction, isLibraryCall } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isNode, pointerDepth, recordOf } from '../reading/structure-types';
import { type Code, callsIn, passedVariable, rootOf } from '../reading/syntax';
import { isPosition } from './choices';
import { type Subject, structureParameter } from './subjects';

const STARTS =
  /init|crea|^new|_new|make|setup|construct|build|populate|^(input|read|accept|get_?(data|input|list|array))/i;
const ENDS = /free|destr|dispos|releas|clean|clear|teardown|deinit|fini|purge|liber|reset|make_?empty/i;
const ENDS_ALL =
  /(del|remov|drop|erase|kill)[a-z]*_?(all|entire|whole|(linked_?)?list|tree|queue|stack|table)|_(delete|close)$/i;

function valueParameters(member: OwnFunction, subject: Subject): OwnFunction['parameters'] {
  return member.parameters.filter(
    ({ type }) => isNumber(type) || (subject.record && recordOf(type) !== subject.record),
  );
}

export function isStarter(member: OwnFunction, subject: Subject, reading: Reading): boolean {
  const { record, holder } = subject;
  const own = structureParameter(member, reading);
  const { result } = member.symbol.type;
  const isTaken = reading.usages.of(member).some(({ target }) => target && variableOf(target) === holder?.variable);
  if (record && !own && recordOf(result) === record && (member.allocates || result.kind === 'record')) {
    const isOnGlobal = holder?.variable !== undefined && member.globals.has(holder.variable);
    if (!isOnGlobal) return !isNode(record) || isTaken || allocatesInLoop(member, reading);
  }
  if (!STARTS.test(member.name) || /deinit|empty|^_*(ins|add|push)/i.test(member.name) || !member.changes) return false;
  if (!member.allocates || (record && !isNode(record) && /init/i.test(member.name))) return !member.frees;
  // Many a `create` adds one node, and is called again for the next.
  const takesKey = member.parameters.some((each) => {
    const uses = reading.usesOf(each, member);
    return isNumber(each.type) && uses.isStored && !isPosition(each, uses);
  });
  const isHead = (node: Code): boolean =>
    node.kind === 'comparison' &&
    [own, ...member.globals].some((each) => each && isNode(recordOf(each.type)) && rootOf(node.left) === each);
  return allocatesInLoop(member, reading) || !(member.has(isHead) && (takesKey || member.readsInput));
}

function allocatesInLoop(member: OwnFunction, { functions }: Reading): boolean {
  const allocates = (node: Code): boolean =>
    isLibraryCall(node, /^[mc]alloc$/) || functions.calledBy(node)?.allocates === true;
  const isRecursive = [...member.reach].some((each) => each.callees.has(each) && each.allocates);
  return (
    isRecursive ||
    member.has((node) => (node.kind === 'loop' || node.kind === 'do') && [...nodesIn(node)].some(allocates))
  );
}

/** Whether it takes nothing but the structure, and could free all of it. */
export function mayEnd(member: OwnFunction, subject: Subject, reading: Reading): boolean {
  const takesValue = valueParameters(member, subject).some(
    ({ type, name }) => recordOf(type) || (isNumber(type) && !/^(n|size|count|len)$/.test(name)),
  );
  if (!member.frees || takesValue || member.readsInput) return false;
  return (
    member.freesMany || freesHandle(member, subject, reading) || (ENDS.test(member.name) && !isNode(subject.record))
  );
}

function freesHandle(member: OwnFunction, { record }: Subject, reading: Reading): boolean {
  if (!record || isNode(record) || !structureParameter(member, reading)) return false;
  const isHandle = (node: Code): boolean =>
    isLibraryCall(node, /^free$/) &&
    callsIn(node)[0].arguments.some(
      (each) =>
        each.kind === 'convert' && pointerDepth(each.operand.type) === 1 && recordOf(each.operand.type) === record,
    );
  return member.has(isHandle);
}

/** The real destructor first. */
export function endersOf(subject: Subject, reading: Reading): OwnFunction[] {
  const isLast = (member: OwnFunction): boolean =>
    reading.usages.all.findLast(({ callee }) => subject.members.includes(callee))?.callee === member;
  const rank = (member: OwnFunction): number =>
    4 * Number(freesHandle(member, subject, reading)) +
    2 * Number(!/clear|reset|empty/i.test(member.name)) +
    Number(isLast(member));
  return subject.members
    .filter((member) => mayEnd(member, subject, reading))
    .filter(
      (member) =>
        ENDS.test(member.name) ||
        (ENDS_ALL.test(member.name) && !/dup/i.test(member.name)) ||
        freesHandle(member, subject, reading),
    )
    .sort((a, b) => rank(b) - rank(a));
}

/** Whether a function that frees all leaves a structure that can be used again. */
export function isReusableAfter(ender: OwnFunction, subject: Subject, reading: Reading): boolean {
  if (freesHandle(ender, subject, reading)) return false;
  const own = structureParameter(ender, reading);
  const usages = reading.usages.of(ender);
  if (own && isNode(subject.record) && pointerDepth(own.type) === 1 && !usages.some(({ target }) => target))
    return false;
  const isFollowed = usages.some((usage) => {
    const next = reading.usages.all
      .slice(reading.usages.all.indexOf(usage) + 1)
      .find(({ callee }) => subject.members.includes(callee));
    const isSame =
      !own || next?.call.arguments.some((each) => passedVariable(each) === passedVariable(usage.call.arguments[0]));
    return (
      next !== undefined &&
      next.callee !== ender &&
      next.caller === usage.caller &&
      isSame &&
      !isStarter(next.callee, subject, reading)
    );
  });
  return (
    isFollowed ||
    (/clear|reset|empty|all/i.test(ender.name) &&
      !/free|destr/i.test(ender.name) &&
      endersOf(subject, reading)[0] !== ender)
  );
}
