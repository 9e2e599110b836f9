// Finds the structures that a program keeps, the variables that hold each, and the functions that work on it.
import type { Variable } from '../../lang/tree';
import { elementOf, isByte, isNumber } from '../../lang/type-questions';
import { INT, type RecordDefinition, type Type, arrayOf, pointerTo, typeName } from '../../lang/types';
import { variableOf } from '../../lang/walk';
import type { OwnFunction } from '../reading/functions';
import type { Reading } from '../reading/reading';
import {
  forwardLinksOf,
  holds,
  innermostRecord,
  isCounterName,
  isNode,
  isNodePointer,
  isStructure,
  pointerDepth,
  recordOf,
} from '../reading/structure-types';
import { numberOf, passedVariable, rootOf, variablesIn } from '../reading/syntax';
import type { Usage } from '../reading/usages';

export interface Slot {
  name: string;
  type: Type;
  /** Missing if `main` has none. */
  variable?: Variable;
}

export interface Subject {
  /** An `array` is made up for each call. A `table` is an array that the functions fill. */
  kind: 'record' | 'table' | 'array' | 'globals';
  record?: RecordDefinition;
  /** Missing for `globals`. */
  holder?: Slot;
  /** A tail or a count that is passed along with the holder. */
  companions: Slot[];
  /** Other variables of `main` that hold a structure of the same kind. */
  twins: Set<Variable>;
  members: OwnFunction[];
}

export const TAIL_NAME = /tail|rear|last|end|back/i;

/** The parameter through which a function is given its structure. */
export function structureParameter(owner: OwnFunction, reading: Reading): Variable | undefined {
  const isRecord = (each: Variable): boolean => isStructure(recordOf(each.type)) && !isArray(each, owner, reading);
  const builds = isStructure(recordOf(owner.symbol.type.result)) && owner.allocates;
  const array = owner.parameters.find(
    (each) => isArray(each, owner, reading) && !(builds && isNumber(elementOf(each.type))),
  );
  const record = owner.parameters.find(isRecord);
  return array && !isNumber(elementOf(array.type)) && owner.parameters[0] === array ? array : (record ?? array);
}

export function isArray(parameter: Variable, owner: OwnFunction, reading: Reading): boolean {
  const element = elementOf(parameter.type);
  if (!element || !reading.usesOf(parameter, owner).isIndexed) return false;
  return !isByte(element) || owner.parameters.some((other) => isCounterPointer(other));
}

function isCounterPointer({ name, type }: Variable): boolean {
  return elementOf(type)?.kind === 'integer' && !isByte(elementOf(type)) && isCounterName(name);
}

/** A global that can hold a structure. */
function isContainer({ type }: Variable): boolean {
  return !isNumber(type) && !type.isConst && !elementOf(type)?.isConst;
}

export function findSubjects(reading: Reading): Subject[] {
  const groups = new Map<unknown, OwnFunction[]>();
  const add = (key: unknown, member: OwnFunction): void => void groups.set(key, [...(groups.get(key) ?? []), member]);
  for (const entry of reading.entries) {
    const parameter = structureParameter(entry, reading);
    const result = recordOf(entry.symbol.type.result);
    if (parameter && isArray(parameter, entry, reading))
      add(typeName({ ...elementOf(parameter.type)!, isConst: false }), entry);
    else if (parameter) add(recordOf(parameter.type), entry);
    else {
      const usesGlobals = [...entry.globals].some(isContainer);
      if (usesGlobals) add('', entry);
      const isTaken = reading.usages.of(entry).some(({ target }) => target !== undefined);
      if (isStructure(result) && (!usesGlobals || (entry.allocates && isTaken))) add(result, entry);
    }
  }
  const records = [...groups.keys()].filter((key): key is RecordDefinition => typeof key === 'object');
  const guests: { member: OwnFunction; outer: RecordDefinition }[] = [];
  const subjects = [...groups].flatMap(([key, members]): Subject[] => {
    if (key === '') return [];
    if (typeof key === 'string') return [arraySubject(members, reading)];
    const record = key as RecordDefinition;
    const outer = records.find((other) => other !== record && holds(other, record) && !holds(record, other));
    const subject = recordSubject(record, members, reading);
    if (!outer || standsAlone(subject, outer, groups.get(outer)!, reading)) return [subject];
    // As in `inorder(tree->root)`.
    const isGivenField = (member: OwnFunction): boolean =>
      reading.usages
        .of(member)
        .some(({ call }) =>
          call.arguments.some(
            (each) => recordOf(each.type) === record && recordOf(rootOf(each)?.type ?? INT) === outer,
          ),
        );
    guests.push(...members.filter(isGivenField).map((member) => ({ member, outer })));
    return [];
  });
  for (const { member, outer } of guests) subjects.find(({ record }) => record === outer)?.members.push(member);
  const onGlobals = groups.get('') ?? [];
  // As `size()` does, which only returns a count.
  const sharesCounter = (entry: OwnFunction): boolean =>
    entry.parameters.length === 0 &&
    [...entry.globals].some((global) => isCounterName(global.name) && onGlobals.some((each) => each.writes(global)));
  onGlobals.push(...reading.entries.filter((entry) => !onGlobals.includes(entry) && sharesCounter(entry)));
  const host = subjects.find(
    ({ holder, kind }) => kind !== 'array' && onGlobals.some((each) => each.globals.has(holder!.variable!)),
  );
  if (host) host.members = [...new Set([...host.members, ...onGlobals])];
  else if (onGlobals.length > 0)
    subjects.push({ kind: 'globals', companions: [], twins: new Set(), members: onGlobals });
  for (const { members } of subjects) members.sort((a, b) => reading.entries.indexOf(a) - reading.entries.indexOf(b));
  return subjects;
}

/** Nodes that a handle holds are a structure of their own only if the program treats them as one. */
function standsAlone(subject: Subject, outer: RecordDefinition, onOuter: OwnFunction[], reading: Reading): boolean {
  const { variable } = subject.holder!;
  if (!variable) return reading.usages.all.length === 0 && subject.members.length > onOuter.length;
  const isGiven = subject.members.some((member) =>
    reading.usages.of(member).some((usage) => structureArgument(usage, reading) === variable),
  );
  const sources = reading.usages.drivers.flatMap((driver) => driver.valuesOf(variable)).flatMap(variablesIn);
  return isGiven && !sources.some(({ type }) => recordOf(type) === outer);
}

function structureArgument({ callee, call }: Usage, reading: Reading): Variable | undefined {
  const argument = call.arguments[callee.parameters.indexOf(structureParameter(callee, reading)!)];
  return argument && passedVariable(argument);
}

/** The variables that `main` hands to these functions or fills from them, the most used first. */
function holdersOf(members: OwnFunction[], reading: Reading, fits: (type: Type) => boolean): Variable[] {
  const counts = new Map<Variable, number>();
  for (const usage of members.flatMap((member) => reading.usages.of(member))) {
    const [passed, target] = [structureArgument(usage, reading), usage.target && variableOf(usage.target)];
    for (const variable of [passed, usage.callee.allocates ? target : undefined])
      if (variable && variable.name && fits(variable.type))
        counts.set(variable, (counts.get(variable) ?? 0) + (variable === passed ? 1 : 0.4));
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([variable]) => variable);
}

function recordSubject(record: RecordDefinition, members: OwnFunction[], reading: Reading): Subject {
  const holders = holdersOf(members, reading, (type) => recordOf(type) === record && pointerDepth(type) < 2);
  const variable = holders.find(({ name }) => !isNode(record) || !TAIL_NAME.test(name)) ?? holders[0];
  const holder = variable ? reading.slotFor(variable) : inventHolder(record, members, reading);
  const companions = companionsOf(holder, members, reading);
  const isHead = (other: Variable): boolean =>
    !isNode(record) ||
    (!TAIL_NAME.test(other.name) &&
      reading.usages.drivers
        .flatMap((driver) => driver.valuesOf(other))
        .some(
          (value) =>
            numberOf(value) === 0 ||
            reading.functions
              .calledBy(value)
              ?.parameters.some((head) => reading.functions.calledBy(value)!.returnsHead(head)),
        ));
  const twins = new Set(
    holders.filter((other) => pointerDepth(other.type) === pointerDepth(holder.type) && isHead(other)),
  );
  return { kind: 'record', record, holder, companions, twins, members };
}

function inventHolder(record: RecordDefinition, members: OwnFunction[], reading: Reading): Slot {
  const parameters = members.flatMap((member) => structureParameter(member, reading) ?? []);
  const types = [...parameters.map(({ type }) => type), ...members.map(({ symbol }) => symbol.type.result)];
  let type = types.find((each) => pointerDepth(each) === 1 && !elementOf(each)!.isConst) ?? types[0];
  while (pointerDepth(type) > 1) type = elementOf(type)!;
  const isMade = members.some(
    (member) =>
      pointerDepth(member.symbol.type.result) === 1 &&
      recordOf(member.symbol.type.result) === record &&
      member.allocates,
  );
  const isPointer = isNode(record) || isMade || parameters.some((each) => pointerDepth(each.type) === 2);
  const plain: Type = { ...(elementOf(type) ?? type), isConst: false };
  const name = parameters.find((each) => pointerDepth(each.type) < 2)?.name ?? (isNode(record) ? 'head' : 'it');
  return { name: reading.freshName(name), type: !isPointer ? plain : type.alias ? type : pointerTo(plain) };
}

function companionsOf(holder: Slot, members: OwnFunction[], reading: Reading): Slot[] {
  const found = new Map<string, Slot>();
  for (const member of members) {
    const own = structureParameter(member, reading);
    const usage = reading.usages.of(member).find((each) => structureArgument(each, reading) === holder.variable);
    if (!own || (holder.variable && !usage)) continue;
    member.parameters.forEach((parameter, index) => {
      const { name, type } = parameter;
      const isTail = pointerDepth(type) === 2 && isNode(recordOf(type)) && recordOf(type) === recordOf(own.type);
      const isUpdated = (): boolean =>
        member.has((node) => node.kind === 'update' && rootOf(node.target) === parameter) &&
        !member.has((node) => node.kind === 'assign' && rootOf(node.target) === parameter);
      const isCount =
        isCounterPointer(parameter) && (holder.type.kind === 'array' || (member.allocates && isUpdated()));
      const variable = usage?.call.arguments[index] && passedVariable(usage.call.arguments[index]);
      const isKept = isCount || (isTail && TAIL_NAME.test(variable?.name ?? name));
      if (parameter === own || !isKept || (usage && !variable) || found.has(variable?.name ?? name)) return;
      found.set(
        variable?.name ?? name,
        variable ? reading.slotFor(variable) : { name: reading.freshName(name), type: elementOf(type)! },
      );
    });
    // As in `n = insert(a, n, x)`.
    const count = usage?.target && variableOf(usage.target);
    if (
      count?.type.kind === 'integer' &&
      isCounterName(count.name) &&
      usage!.call.arguments.some((each) => variableOf(each) === count)
    )
      if (!found.has(count.name)) found.set(count.name, reading.slotFor(count));
  }
  return [...found.values()];
}

function arraySubject(members: OwnFunction[], reading: Reading): Subject {
  const parameter = structureParameter(members[0], reading)!;
  const element: Type = { ...elementOf(parameter.type)!, isConst: false };
  const holders = holdersOf(members, reading, (type) => elementOf(type) !== undefined);
  const [variable] = holders;
  const holder = variable
    ? reading.slotFor(variable)
    : { name: reading.freshName(parameter.name), type: arrayOf(element, 32) };
  const companions = variable ? companionsOf(holder, members, reading) : [];
  const sharesGlobals = members.some((member) =>
    [...member.globals].some((global) => member.writes(global) && isCounterName(global.name)),
  );
  const isFixed = (member: OwnFunction): boolean =>
    !member.parameters.some(({ type, name }) => type.kind === 'integer' && isCounterName(name));
  if (variable && (companions.length > 0 || !isNumber(element) || sharesGlobals || members.every(isFixed)))
    return { kind: 'table', holder, companions, twins: new Set(holders), members };
  const count = { name: reading.freshName('n'), type: INT };
  return {
    kind: 'array',
    holder: { name: holder.name, type: arrayOf(element) },
    companions: [count],
    twins: new Set(holders),
    members,
  };
}

export function isTree({ holder, members }: Pick<Subject, 'holder' | 'members'>): boolean {
  const types = holder ? [holder.type] : members.flatMap((member) => [...member.globals].map(({ type }) => type));
  const records = types.flatMap((type) => innermostRecord(type) ?? []);
  const below = records.flatMap(({ fields = [] }) => fields.flatMap(({ type }) => innermostRecord(type) ?? []));
  return [...records, ...below].some((record) => forwardLinksOf(record).length === 2);
}

/** Its numbers are vertices, of which there are at least two. */
export function isGraph({ members }: Subject): boolean {
  return (
    members.some(({ name }) =>
      /(?<!para)graph|edge(?!r)|vertex|vertices|[bd]fs|union_?(set|find)|find_?(set|parent)/i.test(name),
    ) &&
    !members.some(
      (member) => isTree({ members: [member] }) || member.parameters.some(({ type }) => isNodePointer(type)),
    )
  );
}
