// Statements that run, and surely do not do what they were meant to.
import { quote } from '../../findings/phrases';
import { type Span, textOf } from '../../lang/source';
import type { Expression, FunctionDefinition, FunctionSymbol, Program, Statement, Variable } from '../../lang/tree';
import { sizeOf, typeName } from '../../lang/types';
import { mentions, nodesIn, withoutConversions } from '../../lang/walk';
import { siteAt } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { samePointer } from '../../memory/pointer';
import { withCommas } from '../../text/english';
import { evaluate } from '../views/evaluate';
import { linksToItsKind } from '../views/names';
import { scopeAt } from '../views/scope';

export interface Slip {
  span: Span;
  /** As its step is about to run. Nothing if it does no harm this time. */
  words(machine: Machine): string | undefined;
}

/** The text is asked first, because walking every function would slow a clean run down. */
export function slipsIn({ functions }: Program): Slip[] {
  return functions.flatMap((symbol) => {
    const { definition } = symbol;
    if (!definition || symbol.span.file.isLibrary) return [];
    const { file, start, end } = definition.body.span;
    const text = file.text.slice(start, end);
    const heads = definition.parameters.filter(
      ({ type, name, isAddressed }) =>
        type.kind === 'pointer' &&
        !isAddressed &&
        linksToItsKind(type.target) &&
        new RegExp(`[\\s;{)]${name}\\s*=[^=]`).test(text),
    );
    return [
      ...(/[-+]=?\s*\(?[\w\s*]*sizeof/.test(text) ? scaledTwice(definition) : []),
      ...heads.flatMap((head) => ownCopyChanges(symbol, definition, head)),
    ];
  });
}

/** `p + sizeof(T)` on a `T *` moves by that many of T. */
function scaledTwice({ body }: FunctionDefinition): Slip[] {
  return [...nodesIn(body)].flatMap((node) => {
    const [pointer, index] =
      node.kind === 'offset' ? [node.pointer, node.index] : node.kind === 'update' ? [node.target, node.value] : [];
    const count = index && withoutConversions(index);
    const target = pointer?.type.kind === 'pointer' ? pointer.type.target : undefined;
    if (
      !pointer ||
      !target ||
      target.kind !== 'record' ||
      count?.kind !== 'integer' ||
      count.measured?.kind !== 'record' ||
      sizeOf(count.measured) !== sizeOf(target) ||
      sizeOf(target) < 2
    )
      return [];
    if (!/^sizeof\s*(\([^()]*\)|[\w*\s]+)$/.test(textOf(count.span))) return [];
    const [name, sign] = [quote(pointer.span), 'operator' in node ? node.operator : '+'];
    const message = `${quote(node.span)} moves by ${count.value} of ${typeName(target)}, which is ${withCommas(count.value * count.value)} bytes: write ${name} ${sign}${node.kind === 'update' ? '=' : ''} 1, or cast ${name} to char * first`;
    return { span: node.span, words: () => message };
  });
}

/** A head that is given a new value which nothing ever reads. */
function ownCopyChanges({ name: owner, type }: FunctionSymbol, { body }: FunctionDefinition, head: Variable): Slip[] {
  const slips: Slip[] = [];
  const visit = (statement: Statement, isReadAfter: boolean): void => {
    if (statement.kind === 'if')
      for (const branch of [statement.then, statement.otherwise]) if (branch) visit(branch, isReadAfter);
    if (statement.kind === 'block') {
      let isRead = isReadAfter;
      for (const each of statement.body.toReversed()) {
        visit(each, isRead);
        isRead = mentions(each, head) || (isRead && each.kind !== 'return');
      }
    }
    const change = statement.kind === 'expression' && !isReadAfter ? statement.expression : undefined;
    if (change?.kind === 'assign' && change.target.kind === 'variable' && change.target.variable === head)
      slips.push({
        span: statement.span,
        words: (machine) =>
          ownCopyWords(machine, owner, head, change.target, change.value, type.result.kind === 'void'),
      });
  };
  if (![...nodesIn(body)].some(({ kind }) => kind === 'goto')) visit(body, false);
  return slips;
}

function ownCopyWords(
  machine: Machine,
  owner: string,
  head: Variable,
  target: Expression,
  value: Expression,
  isVoid: boolean,
): string | undefined {
  const { processor, bytecode, site } = machine;
  const scope = scopeAt(machine, processor);
  const [old, fresh] = [target, value].map((expression) => evaluate(scope, expression)?.value);
  if (old?.kind !== 'pointer' || fresh?.kind !== 'pointer' || samePointer(old.value, fresh.value)) return undefined;
  // Clearing a pointer after `free` is a habit, and harms nothing.
  if (fresh.value.address === 0 && withoutConversions(value).kind === 'integer') return undefined;
  const caller = processor.callerOf(processor);
  const { detail, routine } = siteAt(bytecode, caller.pc);
  const index = site.routine.symbol.definition?.parameters.indexOf(head) ?? -1;
  const argument = detail.expression?.kind === 'call' ? detail.expression.arguments[index] : undefined;
  const passed = argument && evaluate(scopeAt(machine, caller), withoutConversions(argument));
  // A function that has walked along with its parameter never meant to change its caller's.
  if (
    !argument ||
    !passed?.at ||
    passed.value.kind !== 'pointer' ||
    !samePointer(passed.value.value, old.value) ||
    (routine === site.routine && !isVoid)
  )
    return undefined;
  const name = quote(argument.span);
  return `${head.name} is ${owner}()'s own copy, and is never read after this changes it, so ${name} stays as it was: return the new ${head.name}, or pass &${name}`;
}
