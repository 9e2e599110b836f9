// The two uses of `asm` that course code makes: a barrier that does nothing, and reading the processor's clock.
import { binary } from '../../check/arithmetic';
import { assign } from '../../check/assignment';
import { call } from '../../check/calls';
import { integerConstant } from '../../check/constants';
import { unsupported } from '../../errors/rejection';
import { tokenAt } from '../../preprocess/token';
import type { Expression, Statement } from '../../tree';
import { UNSIGNED_LONG } from '../../types';
import { enclosed, expression } from '../expressions/expressions';
import { libraryFunction } from '../expressions/implicit';
import { nameExpression } from '../expressions/primaries';
import type { Parser } from '../parser';

const HARMLESS = /^(nop|pause|[lms]fence|cpuid|)$/;
const MOVE = /^movl? %%e([ad])x, ?%(\d)$/;

/** asm-statement: 'asm' 'volatile'? '(' string+ ( ':' ( string '(' expression ')' ),* )? ( ':' string,* )* ')' ';' */
export function assemblyStatement(p: Parser): Statement {
  const first = p.advance();
  const refuse = (): never => unsupported(first, 'assembly');
  const atString = (): boolean => p.token.kind === 'string';
  p.accept('volatile');
  if (!p.accept('(')) refuse();
  let text = '';
  while (atString()) text += p.advance().text.slice(1, -1);
  const instructions = text.split(/;|\\[nt]/).map((each) => each.trim().replace(/\s+/g, ' '));
  const outputs: { register: string; target: Expression }[] = [];
  for (let more = p.accept(':'); more && atString(); more = p.accept(',')) {
    const moved = instructions.map((each) => MOVE.exec(each)).find((move) => move?.[2] === String(outputs.length));
    const register = moved?.[1] ?? /^"=([ad])"$/.exec(p.token.text)?.[1] ?? refuse();
    p.advance();
    outputs.push({ register, target: enclosed(p, ')', expression) });
  }
  while (p.at(':') || p.at(',') || atString()) p.advance();
  const others = instructions.filter((each) => !HARMLESS.test(each) && !MOVE.test(each));
  if (others.join() !== (outputs.length > 0 ? 'rdtsc' : '') || !p.accept(')') || !p.accept(';')) refuse();

  const span = p.spanFrom(first);
  const name = tokenAt(span, 'name', '__builtin_ia32_rdtsc');
  const stores = outputs.map(({ register, target }) => {
    const cycles = call(p.session, nameExpression(p, name, libraryFunction(p, name)!), [], span);
    const half = binary(
      p.session,
      register === 'd' ? '/' : '%',
      cycles,
      integerConstant(2 ** 32, UNSIGNED_LONG, span),
      span,
    );
    return assign(p.session, target, half, span);
  });
  if (stores.length === 0) return { kind: 'empty', span };
  return {
    kind: 'expression',
    span,
    expression: stores.reduce((left, right) => ({ kind: 'comma', type: right.type, span, left, right })),
  };
}
