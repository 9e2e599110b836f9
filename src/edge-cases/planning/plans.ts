// From a program's text to a plan for each of its structures, and a reason for each function that has no part in one.
import type { Variable } from '../../lang/tree';
import { elementOf, isNumber } from '../../lang/type-questions';
import { typeName } from '../../lang/types';
import { type OwnFunction, isGlobal } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isCounterName, isNode, isNodePointer, recordOf } from '../reading/structure-types';
import { planOfArrays } from './arrays';
import { isPosition } from './choices';
import { operationOf } from './operations';
import { type Opening, type Operation, type Plan, Unfit, expressionOf, textsOf } from './plan';
import { endersOf, isReusableAfter, isStarter } from './roles';
import { SIZE, type SetUp, joined, setUpOf } from './set-up';
import { type Subject, findSubjects, isTree } from './subjects';

export type Reasons = Map<OwnFunction, string>;

export function makePlans(reading: Reading): { plans: Plan[]; reasons: Reasons } {
  const reasons: Reasons = new Map();
  const attempt = <T>(members: OwnFunction[], make: () => T): T[] => {
    try {
      return [make()];
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      for (const member of members) reasons.set(member, error.message);
      return [];
    }
  };
  const plans = findSubjects(reading).flatMap((subject) => {
    const operationsOf = (members: OwnFunction[]): Operation[] =>
      members.flatMap((member) => attempt([member], () => operationOf(member, subject, reading)));
    if (subject.kind === 'array') return planOfArrays(subject, operationsOf(subject.members), reading, reasons);
    return attempt(subject.members, () => planOf(subject, reading, operationsOf, reasons));
  });
  return { plans: plans.filter(({ operations, ending }) => operations.length > 0 || ending), reasons };
}

function planOf(
  subject: Subject,
  reading: Reading,
  operationsOf: (members: OwnFunction[]) => Operation[],
  reasons: Reasons,
): Plan {
  const { holder, companions, members } = subject;
  const slots = [holder ?? [], companions].flat();
  const globals = [...new Set(members.flatMap((member) => [...member.globals]))];
  const state = new Set([...slots.flatMap(({ variable }) => variable ?? []), ...globals]);
  const starters = members.filter((member) => isStarter(member, subject, reading));
  const setUp = setUpOf(subject, state, starters, reading);
  const edited = companions.find(({ variable }) => setUp.editedLater.has(variable!));
  if (edited) throw new Unfit(`main() itself keeps ${edited.name} in step with the structure`);

  const isSelfReliant = (member: OwnFunction): boolean => {
    const relied = [...member.globals].find(
      (global) => setUp.editedLater.has(global) && matters(global, member, reading),
    );
    if (relied) reasons.set(member, `it counts on main() to set ${relied.name}`);
    return !relied;
  };
  const enders = endersOf(subject, reading);
  const isNodeMaker = (member: OwnFunction): boolean =>
    isNode(subject.record) &&
    isNodePointer(member.symbol.type.result) &&
    !member.parameters.some(({ type }) => recordOf(type) === subject.record) &&
    !globals.some((global) => member.globals.has(global) && isNodePointer(global.type));
  const others = members.filter(
    (member) =>
      !starters.includes(member) &&
      !isNodeMaker(member) &&
      (!enders.includes(member) || isReusableAfter(member, subject, reading)),
  );
  for (const member of members.filter(isNodeMaker)) reasons.set(member, 'it makes a node that is in no structure');
  for (const ender of enders.slice(1))
    if (!others.includes(ender)) reasons.set(ender, `${enders[0].name}() already ends each sequence`);
  const operations = operationsOf(others.filter(isSelfReliant));
  shareBase(operations);
  for (const { owner } of operations) reasons.set(owner, 'no sequence came to a state in which it is fair to call it');

  const pointers = [
    ...(holder ? [holder] : []),
    ...globals.filter((global) => global !== holder?.variable && !isNumber(global.type) && !reading.isScratch(global)),
  ];
  const canBeNull =
    pointers.every(({ type }) => isNodePointer(type)) &&
    (!setUp.builds || (pointers.length === 1 && companions.length === 0));
  const openings = openingsOf(
    subject,
    setUp,
    operationsOf(setUp.builds ? [] : starters.filter(isSelfReliant)),
    canBeNull,
    reading,
  );
  for (const starter of starters)
    if (!reasons.has(starter)) reasons.set(starter, 'the structure is started in another way');
  const scratch = globals.filter((global) => global !== holder?.variable && reading.isScratch(global));
  const counter = companions.find(({ type }) => isNumber(type))?.name;
  return {
    variables: [
      ...new Set([...slots, ...globals.filter((global) => !scratch.includes(global))].map(({ name }) => name)),
    ],
    scratch: scratch.map(({ name }) => name),
    counter,
    capacity: holder?.type.kind === 'array' && counter ? holder.type.length : undefined,
    openings,
    operations,
    ending: operationsOf(enders.slice(0, 1))[0],
    isOneCall: false,
    isTree: isTree(subject),
    isPacked: !members.some((member) => member.has((node) => node.kind === 'arithmetic' && node.operator === '%')),
  };
}

/** A function that does not show where its positions start counts as the others do. */
function shareBase(operations: Operation[]): void {
  const positions = operations.flatMap(({ choices }) => choices.filter((choice) => choice.kind === 'position'));
  const [base, other] = new Set(positions.flatMap((position) => position.base ?? []));
  if (other === undefined) for (const position of positions) position.base ??= base;
}

/** Whether a function would go wrong without what `main` stores in a global. */
function matters(global: Variable, member: OwnFunction, reading: Reading): boolean {
  if (!isNumber(global.type)) return !isNodePointer(global.type) || !member.writes(global);
  const isSet = [...member.reach].some((each) => each.valuesOf(global).length > 0);
  return (
    isCounterName(global.name) || (!isSet && !member.readsInput && isPosition(global, reading.usesOf(global, member)))
  );
}

function openingsOf(
  subject: Subject,
  setUp: SetUp,
  starters: Operation[],
  canBeNull: boolean,
  reading: Reading,
): Opening[] {
  const { holder, companions } = subject;
  const slots = [holder ?? [], companions].flat();
  const declare = ({ name, type }: (typeof slots)[number]): string =>
    `${typeName(type, name)}${type.kind === 'pointer' ? ' = NULL' : isNumber(type) ? ' = 0' : ''};`;
  const locals = slots.filter(({ variable }) => !variable || !isGlobal(variable));
  const start = [...locals.filter(({ variable }) => !setUp.declared.has(variable!)).map(declare), ...setUp.statements];
  const takesNoKey = (starter: OwnFunction): boolean =>
    starter.parameters.every((each) => recordOf(each.type) ?? reading.usesOf(each, starter).isSize);
  const sizes = start.some((statement) => statement.includes(SIZE)) ? setUp.sizes : [0];
  const plain = sizes.map((size) => ({
    statements: start.map((each) => each.replaceAll(SIZE, String(size))),
    calls: setUp.calls,
    isAssumed: false,
    isOfNone: sizes.length > 1 && size === 0,
    isBuilt: setUp.builds,
    hasSentinels: setUp.calls.length > 0 && setUp.calls.every(takesNoKey),
  }));
  const empty = { statements: locals.map(declare), calls: [], isAssumed: true };
  if (setUp.builds) return canBeNull ? [empty, ...plain] : plain;

  const started = starters.slice(0, 2).flatMap((starter) =>
    argumentsOf(starter).map((values): Opening => {
      const takes =
        starter.owner.symbol.type.result.kind !== 'void' &&
        recordOf(starter.owner.symbol.type.result) === subject.record &&
        subject.record;
      const call = expressionOf(
        {
          ...starter,
          target:
            starter.target ??
            (takes && holder!.type.kind === starter.owner.symbol.type.result.kind ? holder!.name : undefined),
        },
        textsOf(starter, values),
      );
      const outs = starter.outs.map(({ name, type }) => `${typeName(type, name)};`);
      const statements = joined([...plain[0].statements, ...outs, `${call};`]);
      return {
        statements,
        calls: [...setUp.calls, starter.owner],
        isAssumed: false,
        isBuilt: true,
        hasSentinels: takesNoKey(starter.owner),
      };
    }),
  );
  const isMains =
    starters.length === 0 &&
    subject.members.some(
      (member) => member.allocates && reading.usages.of(member).length > 0 && !isStarter(member, subject, reading),
    );
  if (canBeNull) return [{ ...plain[0], isAssumed: !isMains }, ...started];
  if (started.length > 0) return started;
  const isHandle = holder?.type.kind === 'pointer' && !isNode(recordOf(holder.type));
  if (isHandle || (holder && !holder.variable && elementOf(holder.type)))
    throw new Unfit('nothing shows how the structure is started');
  return plain;
}

/** A positive size, or a few elements. */
function argumentsOf({ choices }: Operation): number[][] {
  const variants = [0, 1].map((variant) =>
    choices.map((choice) => {
      if (choice.kind === 'fixed') return choice.values[variant] ?? choice.values[0];
      return choice.kind === 'position' || choice.kind === 'length' ? [1, 3][variant] : 2;
    }),
  );
  return String(variants[0]) === String(variants[1]) ? [variants[0]] : variants;
}
