// One function as an operation on a structure: its call, what takes its result, and when it is fair to make.
import type { Variable } from '../../lang/tree';
import { mentions, variableOf } from '../../lang/walk';
import { type OwnFunction, isGlobal } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isCounterName, isNode, isNodePointer, pointerDepth, recordOf } from '../reading/structure-types';
import { rootOf } from '../reading/syntax';
import type { Usage } from '../reading/usages';
import { ADDS, CallWriter, INNER_NODE_NAME } from './arguments';
import { withFillers } from './choices';
import { guardOf } from './guards';
import { type Operation, Unfit } from './plan';
import { mayEnd } from './roles';
import { type Subject, isGraph, isTree, structureParameter } from './subjects';

const ELEMENT_PROMISED =
  /non-?\s?empty|(must|may|should|can) ?(not|never|n't) be (empty|null)|is not empty|at least (one|1)/i;
const SOMETHING_PROMISED =
  /precondition|\b(pre|requires):|assumes?\b|not be called|caller (must|has|should) (check|ensure|make)|only (be )?call(ed)? (when|if|on)/i;
const KEY_PROMISED = /must (not )?(already )?(exist|be (in|present|there))|assum\w+ .*(exists|present)/i;

export function operationOf(owner: OwnFunction, subject: Subject, reading: Reading): Operation {
  const writer = new CallWriter(owner, subject, reading);
  const own = structureParameter(owner, reading);
  const usages = reading.usages.of(owner);
  if (/rotat/i.test(owner.name) && isTree(subject)) throw new Unfit('a rotation needs a tree of a certain shape');
  if (isGraph(subject) && owner.readsInput)
    throw new Unfit('it reads a graph, and nothing shows which numbers are vertices');
  const call = writer.call(owner, usages);
  const target = targetOf(owner, own, usages, subject, writer);
  const { result } = owner.symbol.type;
  const guard = guardOf(usages, subject, reading);
  const conditions = [...writer.found, ...(guard.text ? [(): string => guard.text!] : [])];
  const isLookup = isNodePointer(result) && !owner.changes;
  const servesOthers = [...owner.callers].some((caller) => !reading.usages.drivers.includes(caller));
  const isByValue = own !== undefined && isNodePointer(own.type) && isNode(subject.record);
  const adds = (ADDS.test(owner.name) && owner.changes) || (owner.allocates && writer.choices.length > 0);
  // What nothing calls, and never asks whether there is a node, is a helper without a caller.
  const isLeftover =
    isByValue &&
    !adds &&
    usages.length === 0 &&
    !owner.testsForNull(own) &&
    (reading.usages.drivers.length > 0 || /leaf|succ|pred/i.test(owner.name));
  const isNodeOnly = isByValue && /^(print|show|display|free|destroy|get)_?(node|data|value|key)$/i.test(owner.name);
  if (isNodeOnly && owner.frees && !owner.freesMany)
    throw new Unfit('it frees one node, which must first be out of the structure');
  return {
    owner,
    choices: withFillers(writer.choices),
    call,
    guard:
      conditions.length > 0 ? (texts): string => conditions.map((each) => `(${each(texts)})`).join(' && ') : undefined,
    target,
    result: target || result.kind === 'void' || owner.returned.length === 0 ? undefined : result,
    outs: writer.outs,
    adds,
    needsRoom: adds && guard.isUnclear && !owner.allocates,
    needsElement:
      (guard.isUnclear && !adds) ||
      owner.isCommented(ELEMENT_PROMISED) ||
      (!adds && owner.isCommented(SOMETHING_PROMISED)) ||
      (isLookup && servesOthers) ||
      isNodeOnly ||
      isLeftover ||
      (isByValue && INNER_NODE_NAME.test(own.name)),
    keepsHead:
      isByValue && !target && owner.allocates && !(subject.holder?.variable && owner.writes(subject.holder.variable)),
    isOnce:
      !own &&
      !adds &&
      (owner.allocates || /merge|concat|join|split/i.test(owner.name)) &&
      !owner.readsInput &&
      usages.length === 1 &&
      !usages[0].isRepeated,
    trustsKey: guard.asksOfKey === true || owner.isCommented(KEY_PROMISED),
    sharesBlocks:
      writer.takesBlock ||
      (result.kind === 'record' && !target && recordOf(result)!.fields!.some(({ type }) => type.kind === 'pointer')),
    mayEnd: mayEnd(owner, subject, reading),
  };
}

function targetOf(
  owner: OwnFunction,
  own: Variable | undefined,
  usages: Usage[],
  subject: Subject,
  writer: CallWriter,
): string | undefined {
  for (const { target, call } of usages) {
    const variable = target && variableOf(target);
    const slot = writer.slotOf(variable);
    const isGivenBack = !own || call.arguments.some((each) => mentions(each, variable!));
    if (slot && (slot.variable === variable ? isGivenBack || slot !== subject.holder : isGivenBack)) return slot.name;
    if (target && variable && isGlobal(variable) && isCounterName(variable.name) && isGivenBack) return variable.name;
    if (!target || variable || !writer.slotOf(rootOf(target)) || isNode(subject.record)) continue;
    const path = writer.pathOf(target);
    if (!path) throw new Unfit('main() itself puts its result into the structure');
    return path;
  }
  // As in `erase(tree->root, key)`, whose result is the new root even if `main` drops it.
  const field =
    own &&
    usages
      .map(({ call }) => call.arguments[owner.parameters.indexOf(own)])
      .map((each) => each && writer.pathOf(each))
      .find(Boolean);
  if (field && owner.frees && owner.returnsHead(own)) return field;
  if (subject.kind !== 'record' || !own || recordOf(own.type) !== subject.record) return undefined;
  const { result } = owner.symbol.type;
  if (result.kind === 'record' && recordOf(result) === subject.record && own.type.kind === 'record')
    return subject.holder!.name;
  const holder = subject.holder!.variable;
  // `main` gets by without its result, so there may be none to take.
  if ((usages.length > 0 && !owner.alwaysReturns) || (holder && isGlobal(holder) && owner.valuesOf(holder).length > 0))
    return undefined;
  return owner.returnsHead(own) && pointerDepth(subject.holder!.type) === 1 ? subject.holder!.name : undefined;
}
