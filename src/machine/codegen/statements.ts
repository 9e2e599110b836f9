// Compiles statements, and marks where each step starts.
import type { Span } from '../../lang/source';
import type { Block, Expression, ExpressionOf, Statement, StatementOf } from '../../lang/tree';
import { sizeOf } from '../../lang/types';
import { Op } from '../bytecode/ops';
import { Target } from './assembler';
import { call, temporary } from './calls';
import { test } from './conditions';
import type { Context, Exit } from './context';
import { declare } from './declarations';
import { discard, value } from './expressions';
import { dispatch, jumpToLabel, placeLabel } from './jumps';
import { checkedValue } from './locations';

export function statement(context: Context, node: Statement): void {
  const leftover = context.leftoverResults?.get(node);
  if (leftover) returnLeftover(context, node, leftover);
  else plainStatement(context, node);
}

function plainStatement(context: Context, node: Statement): void {
  const { assembler } = context;
  switch (node.kind) {
    case 'block':
      return block(context, node, () => node.body.forEach((child) => statement(context, child)));
    case 'declare':
      if (node.declarations.some(({ variable }) => variable.name !== '')) assembler.startStep(node.span);
      return withTemporaries(context, () => {
        for (const { variable, initializer } of node.declarations) declare(context, variable, initializer);
      });
    case 'expression':
      return evaluate(context, node.expression, node.span);
    case 'if':
      return ifChain(context, node);
    case 'loop':
    case 'do':
      return loop(context, node);
    case 'switch':
      return switchStatement(context, node);
    case 'label':
      return placeLabel(context, node.label);
    case 'goto':
      assembler.startStep(node.span);
      return jumpToLabel(context, node.label);
    case 'break':
      return leave(context, node.span, context.breakTo);
    case 'continue':
      return leave(context, node.span, context.continueTo);
    case 'return':
      assembler.startStep(node.span, node.value);
      return returnStatement(context, node.value);
    case 'empty':
      return;
  }
}

function block(context: Context, node: Block, compileBody: () => void): void {
  const { assembler, scopes, labels } = context;
  scopes.push(node);
  scopes.makeEarlyVariables(labels.isJumpedInto(node));
  compileBody();
  assembler.settleStep();
  assembler.span = node.end;
  scopes.leaveTo(scopes.open.length - 1);
  scopes.pop();
}

function withTemporaries(context: Context, compile: () => void): void {
  const { assembler } = context;
  const [start, temporaries] = [assembler.pc, context.temporaries];
  compile();
  if (context.temporaries > temporaries) assembler.emit(Op.Release, 0, start);
}

function evaluate(context: Context, expression: Expression, span: Span): void {
  context.assembler.startStep(span, expression);
  withTemporaries(context, () => discard(context, expression));
}

/** Ends the function as its closing brace would, but with the value of `leftover` at hand. */
function returnLeftover(context: Context, node: Statement, leftover: Expression): void {
  const { assembler } = context;
  const top = assembler.top;
  let result = 0;
  if (leftover.kind === 'call') {
    assembler.startStep(node.span, leftover);
    withTemporaries(context, () => (result = call(context, leftover, 'returned')));
  } else {
    plainStatement(context, node);
    result = value(context, leftover, assembler.register());
  }
  for (let depth = context.scopes.open.length - 1; depth > 0; depth--) {
    assembler.span = context.scopes.open[depth].block.end;
    context.scopes.leaveTo(depth, depth + 1);
  }
  assembler.startStep(context.scopes.open[0].block.end);
  assembler.observe({ kind: 'return', type: leftover.type, hasValue: false });
  leaveFunction(context, 1, Op.ReturnNothing, result, true);
  assembler.top = top;
}

/** Ends the outermost `scopeCount` scopes, and returns. */
function leaveFunction(context: Context, scopeCount: number, op: Op, register?: number, isPassedOn = false): void {
  const { assembler, scopes } = context;
  scopes.leaveTo(0, scopeCount);
  if (context.packedArguments !== undefined) assembler.emit(Op.Leave, context.packedArguments);
  context.returns.push(assembler.pc);
  assembler.emit(op, register, 0, Number(isPassedOn), undefined, Number(assembler.routine.isUsers));
}

function leave({ assembler, scopes }: Context, span: Span, exit?: Exit): void {
  if (!exit) throw new Error('a break or continue is in no loop');
  assembler.startStep(span);
  scopes.leaveTo(exit.depth);
  assembler.jump(exit.target);
}

function ifChain(context: Context, first: StatementOf<'if'>): void {
  const { assembler, scopes } = context;
  const done = new Target();
  let afterFirstTest: number | undefined;
  let rest: Statement | undefined = first;
  for (; rest?.kind === 'if'; rest = rest.otherwise) {
    const { condition, then } = rest;
    const otherwise = new Target();
    test(context, condition, false, otherwise);
    afterFirstTest ??= scopes.now;
    scopes.maybe(() => statement(context, then));
    if (rest.otherwise) assembler.jump(done);
    assembler.bind(otherwise);
  }
  if (rest) statement(context, rest);
  scopes.doubtSince(afterFirstTest ?? scopes.now);
  assembler.bind(done);
}

/** The test stands after the body, so that each round takes one jump. */
function loop(context: Context, node: StatementOf<'loop' | 'do'>): void {
  const { assembler, scopes } = context;
  const [body, next, tested, done] = [new Target(), new Target(), new Target(), new Target()];
  const depth = scopes.open.length;
  const { breakTo, continueTo } = context;
  if (node.kind === 'loop') assembler.jump(tested);
  assembler.bind(body);
  context.breakTo = { target: done, depth };
  context.continueTo = { target: next, depth };
  scopes.maybe(() => statement(context, node.body));
  Object.assign(context, { breakTo, continueTo });
  assembler.bind(next);
  const advance = node.kind === 'loop' ? node.advance : undefined;
  if (advance) scopes.maybe(() => evaluate(context, advance, advance.span));
  assembler.bind(tested);
  const { condition, span } = node;
  if (condition) {
    scopes.maybe(() => test(context, condition, true, body));
  } else {
    // Even `for (;;);` takes steps, so that it meets the step limit.
    const header = span.file.text.slice(span.start, node.body.span.start).trimEnd();
    assembler.startStep({ ...span, end: span.start + header.length }, undefined, false, span);
    assembler.jump(body);
  }
  assembler.bind(done);
}

function switchStatement(context: Context, node: StatementOf<'switch'>): void {
  const { assembler, scopes } = context;
  const done = new Target();
  const { breakTo, switchedAt } = context;
  const top = assembler.top;
  let chosen = 0;
  assembler.startStep(node.value.span, node.value, true);
  withTemporaries(context, () => (chosen = value(context, node.value)));
  dispatch(context, node, chosen, done);
  assembler.top = top;
  context.breakTo = { target: done, depth: scopes.open.length };
  context.switchedAt = scopes.now;
  scopes.maybe(() => statement(context, node.body));
  Object.assign(context, { breakTo, switchedAt });
  assembler.bind(done);
}

/** Also the end of a function's body, where `result` is missing. */
export function returnStatement(context: Context, result?: Expression): void {
  const { assembler, scopes } = context;
  const { symbol, isUsers } = assembler.routine;
  const type = symbol.type.result;
  const top = assembler.top;
  let register: number | undefined;
  withTemporaries(context, () => {
    if (result && type.kind === 'void') discard(context, result);
    else if (result)
      register = result.kind === 'call' ? call(context, result, 'returned') : checkedValue(context, result);
    else if (symbol.name === 'main') register = assembler.constant(0n);
    if (register === undefined || type.kind !== 'record') return;
    assembler.emit(Op.Copy, 0, register, sizeOf(type), { type });
    register = 0;
  });
  if (isUsers) assembler.observe({ kind: 'return', type, hasValue: register !== undefined }, register);
  const isEmpty = register === undefined && type.kind !== 'void';
  leaveFunction(context, scopes.open.length, isEmpty ? Op.ReturnNothing : Op.Return, register);
  assembler.top = top;
}

/** GNU's `({ … })`. */
export function statementsValue(context: Context, expression: ExpressionOf<'statements'>): number {
  const { assembler, scopes, labels } = context;
  const { block: node, type } = expression;
  const result = type.kind === 'record' ? temporary(context, expression) : assembler.constant(0n);
  const { step, span } = assembler;
  const last = node.body.at(-1);
  const open = scopes.open.map((scope) => scope.block);
  labels.collect(node, open);
  block(context, node, () => {
    for (const child of node.body) {
      if (child !== last || child.kind !== 'expression' || type.kind === 'void') {
        statement(context, child);
        continue;
      }
      assembler.startStep(child.span, child.expression);
      withTemporaries(context, () => {
        if (type.kind !== 'record') value(context, child.expression, result);
        else assembler.emit(Op.Copy, result, checkedValue(context, child.expression), sizeOf(type), { type });
      });
    }
  });
  Object.assign(assembler, { step, span });
  return result;
}
