// A `free` that comes too soon, or once too often.
import type { Statement } from '../../lang/tree';
import { typeName } from '../../lang/types';
import { variableOf } from '../../lang/walk';
import type { Failure } from '../failure';
import { beside, remove, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { type Step, blockIn, callIn, isLasting, stackOf, writesOf } from '../flow/flow';
import { baseOf, isLoop, partsOf } from '../syntax';
import { sharingWrite } from '../trail/dangling-pointer';
import { said } from '../trail/event-writer';

/** The statements that free and that use, where one call runs both. */
function meeting({ block, step }: Failure): { freeing: Step; using: Step } | undefined {
  for (const freeing of stackOf(block?.ended, 3)) {
    const using = stackOf(step, 4).find(({ call }) => call === freeing.call);
    if (using)
      return freeing.statement?.kind === 'expression' && callIn(freeing) === freeing.expressions[0]
        ? { freeing, using }
        : undefined;
  }
  return undefined;
}

export function* freeTooSoon(failure: Failure): Generator<Candidate> {
  const { syntax, expression, step, finding } = failure;
  const { freeing, using } = meeting(failure) ?? {};
  const free = freeing?.statement;
  if (!free || !using?.statement || finding.kind !== 'use-after-free') return;
  const why = `${said(free)} comes before the last use of the block`;
  const freed = text(callIn(freeing)?.arguments[0] ?? free);
  const siblings = syntax.siblings(free);
  const later = siblings.slice(siblings.indexOf(free) + 1);
  const user = later.find((statement) => syntax.around(using.statement).includes(statement));
  const changes = (statement: Statement): boolean =>
    partsOf(statement, 'assign').some(({ target }) => text(target) === freed);
  const isWayOut = ({ kind }: Statement): boolean => /^(return|break|continue|goto)$/.test(kind);
  const end = later.findIndex((statement) => changes(statement) || isWayOut(statement));
  const before = later.slice(0, end < 0 ? undefined : end);
  // The call of a function that frees as part of its work is where the program wants it.
  const isRelease =
    freeing === failure.block?.ended || (using === step && /free|destroy|release|dispose/i.test(text(free)));
  if (user && before.includes(user) && isRelease) {
    const lastUser = before.findLast((statement) => text(statement).includes(freed)) ?? user;
    for (const anchor of new Set([before.indexOf(lastUser) > before.indexOf(user) ? lastUser : user, user]))
      yield {
        title: `move ${said(free)} after the last use`,
        why,
        edits: [remove(syntax, free), ...beside(syntax, anchor, 'after', text(free))],
        cause: free.span,
        support: Support.Shown,
      };
  }
  if (
    using !== step ||
    expression?.kind !== 'member' ||
    syntax.assignments.has(expression.span) ||
    text(baseOf(expression) ?? free) !== freed
  )
    return;
  const { body } = step.call.symbol.definition ?? {};
  const taken = new Set(body && [...partsOf(body, 'variable').map(({ variable }) => variable.name)]);
  const name = [expression.field.name, `saved_${expression.field.name}`].find((each) => !taken.has(each));
  const declaration = `${typeName({ ...expression.type, isConst: false }, name)} = ${text(expression)};`;
  const shared = { title: `save ${text(expression)} before the free`, why, cause: free.span, support: Support.Shown };
  if (user)
    yield { ...shared, edits: [...beside(syntax, free, 'before', declaration), replace(expression, `${name}`)] };
  // The head of a `for` cannot see what its body declares.
  if (isLoop(using.statement))
    yield {
      ...shared,
      edits: [
        ...beside(syntax, using.statement, 'before', `${typeName(expression.type, name)};`),
        ...beside(syntax, free, 'before', `${name} = ${text(expression)};`),
        replace(expression, `${name}`),
      ],
    };
}

export function* freeTwice(failure: Failure): Generator<Candidate> {
  const { step, block, finding, syntax, flow, chain } = failure;
  const dropping = ({ statement, expressions }: Step, why: string, support: Support): Candidate[] =>
    statement?.kind === 'expression' && expressions[0].kind === 'call'
      ? [
          {
            title: `take away ${said(statement)}`,
            why,
            edits: [remove(syntax, statement)],
            cause: statement.span,
            support,
          },
        ]
      : [];
  const { freeing, using } = meeting(failure) ?? {};
  const isOwnPointer =
    writesOf(chain).every((write) => !isLasting(write)) || (!!freeing && !!using && text(freeing) === text(using));
  if (finding.kind === 'invalid-free' && !block?.facts.isHeap && (isOwnPointer || !variableOf(chain[0]?.expression)))
    yield* dropping(step, 'this block did not come from malloc, so it is not to be freed', Support.Possible);
  // Where two owners share a block, the copy is what is missing.
  if (!block?.ended || sharingWrite(failure)) return;
  if (using && freeing && using.span !== freeing.span && finding.kind === 'double-free')
    yield* dropping(
      using,
      'the block has been freed already',
      using.previous === freeing ? Support.Shown : Support.Likely,
    );
  else if (finding.kind === 'double-free' && isOwnPointer)
    yield* dropping(step, 'the block has been freed already', Support.Possible);
  // The call that stores a block in a structure, or returns it, has handed it over.
  const { call } = block.ended;
  const isHandedOver =
    blockIn(call.result?.value) === block.id ||
    (flow.writes.some((write) => write.step.call === call && isLasting(write) && blockIn(write.value) === block.id) &&
      block.born?.call !== undefined &&
      block.born.number >= (call.steps[0]?.number ?? 0));
  if (isHandedOver)
    yield* dropping(block.ended, 'the block is still in use: it was just stored, or is handed back', Support.Likely);
}
