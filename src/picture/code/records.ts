// What the code says about its structs: which member of a union goes with which tag, and which extend another.
import { type Span, isWithin } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import { fieldsOf, recordOf, targetOf } from '../../lang/type-questions';
import type { Field, RecordDefinition, Type } from '../../lang/types';
import type { Code } from './code';
import { bare, constantOf, holderOf, keyOf } from './expressions';
import type { Routine } from './routines';

/** For each value of a tag field, the members of unions beside it that the code uses with that value. */
export type UnionTags = Map<Field, Map<number, Set<Field>>>;

/** A stretch of code in which a struct's tag has a known value. */
interface Tagged {
  tag: Expression;
  value: number | undefined;
  span: Span;
}

export function unionTags({ routines }: Code): UnionTags {
  const tags: UnionTags = new Map();
  for (const routine of routines) {
    const members = routine.members.filter(({ record }) => recordOf(record.type)?.isUnion);
    for (const { tag, value, span } of members.length > 0 ? taggedIn(routine) : []) {
      if (tag.kind !== 'member' || value === undefined) continue;
      const [field, owner] = [holderOf(tag) as Field, keyOf(tag.record)];
      const values = tags.get(field) ?? new Map<number, Set<Field>>();
      for (const member of members) {
        const isBeside = member.record.kind === 'member' && keyOf(member.record.record) === owner;
        if (!isBeside || !isWithin(member.span, span)) continue;
        tags.set(field, values.set(value, (values.get(value) ?? new Set()).add(holderOf(member) as Field)));
      }
    }
  }
  return tags;
}

function taggedIn({ statements }: Routine): Tagged[] {
  return statements.flatMap((statement): Tagged[] => {
    if (statement.kind === 'if') {
      const { condition: test, then } = statement;
      const isTagTest = test.kind === 'comparison' && test.operator === '==';
      return isTagTest ? [{ tag: bare(test.left), value: constantOf(test.right), span: then.span }] : [];
    }
    if (statement.kind === 'switch' && statement.body.kind === 'block') {
      let value: number | undefined;
      return statement.body.body.map((inner) => {
        if (inner.kind === 'label') value = Number(statement.cases.find(({ label }) => label === inner.label)?.low);
        return { tag: bare(statement.value), value, span: inner.span };
      });
    }
    if (statement.kind !== 'block') return [];
    // A store to the tag speaks for the plain statements that follow it, up to the next such store.
    let latest: Omit<Tagged, 'span'> | undefined;
    return statement.body.flatMap((inner) => {
      const store = inner.kind === 'expression' && inner.expression.kind === 'assign' ? inner.expression : undefined;
      if (
        store?.target.type.kind === 'integer' &&
        store.target.kind === 'member' &&
        holdsUnion(store.target.record.type)
      )
        latest = { tag: store.target, value: constantOf(store.value) };
      else if (inner.kind !== 'expression') latest = undefined;
      return latest ? [{ ...latest, span: inner.span }] : [];
    });
  });
}

const holdsUnion = (type: Type): boolean => fieldsOf(type).some((field) => recordOf(field.type)?.isUnion);

/** For each struct, those that begin with it. */
export function extensions({ routines }: Code): Map<RecordDefinition, Type[]> {
  const seen = new Map<RecordDefinition | undefined, Type>();
  for (const { members, assignments } of routines) {
    const types = [
      ...members.map(({ record }) => record.type),
      ...assignments.flatMap(({ holder }) => targetOf(holder.type) ?? []),
    ];
    for (const type of types) if (!seen.has(recordOf(type))) seen.set(recordOf(type), type);
  }
  const found = new Map<RecordDefinition, Type[]>();
  for (const [record, type] of seen) {
    const base = record?.isUnion ? undefined : recordOf(fieldsOf(type)[0]?.type);
    if (base) found.set(base, [...(found.get(base) ?? []), type]);
  }
  return found;
}
