// Statements and blocks.
import { conditionOf, convert, convertForAssignment } from '../../check/conversions';
import { valueOf } from '../../check/values';
import { quote, reject, unsupported } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Block, Expression, Statement, StatementOf } from '../../tree';
import { VOID } from '../../types';
import { atAttribute, attributes } from '../declarations/attributes';
import { declaration } from '../declarations/declarations';
import { startsDeclaration } from '../declarations/specifiers';
import { expression } from '../expressions/expressions';
import type { Parser } from '../parser';
import { rejectUnclosedBrace } from '../recovery/braces';
import { recovering } from '../recovery/recovery';
import { rejectMisspeltKeyword, rejectUnknownLocalType } from '../recovery/unknown-names';
import { Scope } from '../scope';
import { assemblyStatement } from './assembly';
import { computedGoto } from './computed-goto';
import { caseLabel, switchStatement } from './switches';
import { failingWhenReached } from './unsupported';

/** block: '{' block-item* '}' */
export function block(p: Parser): Block {
  const open = p.advance();
  return inNewBlock(p, open, () => blockItems(p, open));
}

function inNewBlock(p: Parser, first: Token, parseBody: () => Statement[]): Block {
  const { scope, blockVariables } = p;
  const context = p.function!;
  const { barrier } = context;
  const variables = (p.blockVariables = []);
  p.scope = new Scope(scope);
  const body = parseBody();
  p.scope = scope;
  p.blockVariables = blockVariables;
  context.barrier = barrier;
  return { kind: 'block', span: p.spanFrom(first), variables, body, end: p.previous };
}

/** Reads past the closing brace. */
export function blockItems(p: Parser, open: Token): Statement[] {
  const body: Statement[] = [];
  while (!p.at('}') && !p.atEnd()) recovering(p, () => failingWhenReached(p, body, () => blockItem(p, body)));
  if (p.atEnd()) rejectUnclosedBrace(p, p.token);
  p.expectClosing('}', open);
  return body;
}

/** block-item: label | declaration | statement */
export function blockItem(p: Parser, body: Statement[]): void {
  if (atAttribute(p)) {
    const start = p.position;
    attributes(p);
    if (startsDeclaration(p)) p.seek(start);
  }
  const item = label(p) ?? (startsDeclaration(p) || atAttribute(p) ? declaration(p) : nestedIfBlock(p));
  if (item) body.push(item);
}

function nestedIfBlock(p: Parser): Statement | undefined {
  return p.at('{') ? substatement(p) : statement(p);
}

/** label: ( name | 'case' constant-expression | 'default' ) ':' */
function label(p: Parser): Statement | undefined {
  if (p.at('case') || p.at('default')) return caseLabel(p);
  if (p.peek().text !== ':' || !p.atName()) return undefined;
  const name = p.advance();
  p.advance();
  return { kind: 'label', span: name, label: p.function!.defineLabel(name) };
}

/** The body of an `if`, a loop or a `switch`. */
export function substatement(p: Parser): Statement {
  const first = p.token;
  p.enter('statements');
  const body: Statement[] = [];
  for (let each = label(p); each; each = label(p)) body.push(each);
  attributes(p);
  if (startsDeclaration(p))
    reject(p.token, 'a declaration cannot be the whole body of a statement', {
      help: 'put braces around it',
      expected: '{',
    });
  const last = statement(p);
  p.leave('statements');
  if (body.length === 0) return last;
  return { kind: 'block', span: p.spanFrom(first), variables: [], body: [...body, last], end: p.previous };
}

function statement(p: Parser): Statement {
  const first = p.token;
  switch (first.text) {
    case '{':
      return block(p);
    case ';':
      return { kind: 'empty', span: p.advance() };
    case 'if':
      return ifStatement(p);
    case 'switch':
      return switchStatement(p);
    case 'while':
      return whileStatement(p);
    case 'do':
      return doStatement(p);
    case 'for':
      return forStatement(p);
    case 'break':
    case 'continue':
    case 'goto':
      return jumpStatement(p);
    case 'return':
      return returnStatement(p);
    case 'else':
      rejectUnclosedBrace(p, first);
      return reject(first, "this 'else' has no 'if'", {
        help: "put braces around the statements of the 'if', and no ';' after its condition or its closing brace",
      });
    case 'asm':
      return assemblyStatement(p);
    case '__label__':
      return unsupported(first, 'local labels');
    default:
      return expressionStatement(p);
  }
}

function expressionStatement(p: Parser): Statement {
  const first = p.token;
  rejectUnknownLocalType(p);
  rejectMisspeltKeyword(p);
  const value = valueOf(p.session, expression(p));
  // The last statement of a sketch or a call may go without.
  if (!(p.atEnd() && p.function!.isTopLevel)) p.expect(';', 'after this statement');
  return { kind: 'expression', span: p.spanFrom(first), expression: value };
}

/** '(' expression ')', after a keyword. */
export function parenthesized(p: Parser): Expression {
  const open = p.expect('(', `after '${p.previous.text}'`);
  const value = expression(p);
  p.expectClosing(')', open);
  return value;
}

/** 'if' '(' expression ')' statement ( 'else' statement )?, where a chain of `else if` is no nesting. */
function ifStatement(p: Parser): Statement {
  const chain: { first: Token; condition: Expression; then: Statement }[] = [];
  let result: Statement | undefined;
  do {
    const first = p.advance();
    const condition = conditionOf(p.session, parenthesized(p));
    chain.push({ first, condition, then: substatement(p) });
    if (!p.accept('else')) break;
    if (!p.at('if')) result = substatement(p);
  } while (!result);
  for (const { first, condition, then } of chain.reverse())
    result = { kind: 'if', span: p.spanFrom(first), condition, then, otherwise: result };
  return result!;
}

function loopBody(p: Parser): Statement {
  const context = p.function!;
  context.loopDepth++;
  const body = substatement(p);
  context.loopDepth--;
  return body;
}

/** 'while' '(' expression ')' statement */
function whileStatement(p: Parser): Statement {
  const first = p.advance();
  const condition = conditionOf(p.session, parenthesized(p));
  const body = loopBody(p);
  return { kind: 'loop', span: p.spanFrom(first), condition, body };
}

/** 'do' statement 'while' '(' expression ')' ';' */
function doStatement(p: Parser): Statement {
  const first = p.advance();
  const body = loopBody(p);
  p.expect('while', "after the body of this 'do'");
  const condition = conditionOf(p.session, parenthesized(p));
  p.expect(';', "after the condition of this 'do'");
  return { kind: 'do', span: p.spanFrom(first), body, condition };
}

/** 'for' '(' ( declaration | expression? ';' ) expression? ';' expression? ')' statement */
function forStatement(p: Parser): Statement {
  const first = p.advance();
  const open = p.expect('(', "after 'for'");
  const rest = (): StatementOf<'loop'> => {
    const condition = p.at(';') ? undefined : conditionOf(p.session, expression(p));
    p.expect(';', "after the condition of this 'for'");
    const advance = p.at(')') ? undefined : valueOf(p.session, expression(p));
    p.expectClosing(')', open);
    const body = loopBody(p);
    return { kind: 'loop', span: p.spanFrom(first), condition, advance, body };
  };
  if (p.accept(';')) return rest();
  return inNewBlock(p, first, () => {
    const clause = startsDeclaration(p) ? declaration(p) : expressionStatement(p);
    for (const [name, binding] of p.scope.names)
      if (binding.kind !== 'constant' && (binding.kind !== 'variable' || binding.variable.storage !== 'local'))
        reject(binding.span, `a 'for' can declare only local variables, and ${quote(name)} is not one`);
    return clause ? [clause, rest()] : [rest()];
  });
}

/** ( 'break' | 'continue' | 'goto' name ) ';' */
function jumpStatement(p: Parser): Statement {
  const first = p.advance();
  const context = p.function!;
  if (first.text === 'goto' && p.at('*')) return computedGoto(p, first);
  const target = first.text === 'goto' ? context.jumpTo(p.expectName('the name of a label')) : undefined;
  if (!target && context.loopDepth === 0 && (first.text === 'continue' || !context.switch))
    reject(first, `'${first.text}' must stand inside a loop${first.text === 'break' ? ' or a switch' : ''}`);
  p.expect(';', `after '${p.previous.text}'`);
  const span = p.spanFrom(first);
  return target ? { kind: 'goto', span, label: target } : { kind: first.text as 'break' | 'continue', span };
}

/** 'return' expression? ';' */
function returnStatement(p: Parser): Statement {
  const first = p.advance();
  const context = p.function!;
  const { name, type } = context.symbol;
  context.hasReturn = true;
  if (p.at('}')) p.expect(';', "after 'return'");
  let value = p.at(';') ? undefined : expression(p);
  p.expect(';', 'after this statement');
  const span = p.spanFrom(first);
  if (type.result.kind !== 'void') {
    const callee: Expression = { kind: 'function', type, span, symbol: context.symbol };
    if (value)
      value = convertForAssignment(p.session, value, type.result, () => `the result of ${quote(name)}`, callee);
    else p.warn(span, `this 'return' has no value, but ${quote(name)} is declared to return one`);
  } else if (value) {
    if (value.type.kind !== 'void' && !context.isTopLevel)
      p.warn(span, `${quote(name)} is declared void, so this value is not returned`);
    value = convert(valueOf(p.session, value), VOID);
  }
  return { kind: 'return', span, value };
}
