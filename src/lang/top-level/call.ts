// Runs one expression, or statements, in place of `main`. An expression's arguments and result are held by statics, as
// are the variables that statements declare, so that they are drawn, and so that what they lead to is no leak.
import { call, calledSymbol } from '../check/calls';
import { convertForAssignment, nonVoidValueOf } from '../check/conversions';
import { isComplete, unqualified } from '../check/type-rules';
import { addressOf, isLvalue, valueOf } from '../check/values';
import { quote, reject } from '../errors/rejection';
import { initialize } from '../parse/declarations/initializers';
import { startsDeclaration } from '../parse/declarations/specifiers';
import { argumentList, assignmentExpression, expression } from '../parse/expressions/expressions';
import { nameExpression } from '../parse/expressions/primaries';
import type { Parser } from '../parse/parser';
import { blockItem } from '../parse/statements/statements';
import { tokenize } from '../preprocess/lexer';
import { CORE_HEADER } from '../preprocess/sources';
import { closingIndex } from '../preprocess/token';
import { type SourceFile, type Span, textOf } from '../source';
import type { Expression, FunctionSymbol, Initializer, Statement, Variable } from '../tree';
import { type Type, arrayOf } from '../types';
import { includeHeaders } from '../units';
import { topLevelFunction } from './entry-function';

/** `setup` runs first: the declarations at the top level of a sketch. */
export function parseCall(units: Parser[], text: string, setup?: FunctionSymbol): FunctionSymbol {
  const file: SourceFile = { path: '<call>', text: text.replace(/\r\n?/g, '\n'), isLibrary: false };
  const names = tokenize(file).map((token) => token.text);
  const definers = names.map((name) => units.find((unit) => unit.definedFunctions.has(name)));
  const p = definers.find((unit) => unit !== undefined) ?? units[0];
  includeHeaders(p, ['stddef.h', CORE_HEADER]);
  const entry = topLevelFunction(p, 'call', file, () => {
    if (isOneExpression(p)) return new CallReader(p).read();
    borrowNames(p, units, names);
    const body: Statement[] = [];
    while (!p.atEnd()) {
      if (p.at('}')) reject(p.token, "this '}' has no matching '{'");
      blockItem(p, body);
    }
    return body;
  });
  if (setup?.definition) {
    const { body, variables } = setup.definition.body;
    const own = entry.definition!.body;
    own.body = [...body.filter(({ kind }) => kind === 'declare'), ...own.body];
    own.variables = [...variables, ...own.variables];
    for (const [used, span] of p.session.linkage.uses.get(setup) ?? []) p.session.linkage.noteUse(entry, used, span);
  }
  return entry;
}

const STARTS_STATEMENT = new Set(['{', 'if', 'for', 'while', 'do', 'switch']);

function isOneExpression(p: Parser): boolean {
  if (STARTS_STATEMENT.has(p.token.text) || startsDeclaration(p)) return false;
  let depth = 0;
  return p.tokens.slice(p.position, -2).every(({ text }) => {
    if (text === '(' || text === '{') depth++;
    else if (text === ')' || text === '}') depth--;
    return text !== ';' || depth > 0;
  });
}

/** Statements may use the functions and globals of several files. */
function borrowNames(p: Parser, units: Parser[], names: string[]): void {
  const { functions, variables } = p.session.linkage;
  for (const name of names) {
    if (p.fileScope.find(name) || !(functions.get(name)?.definition || variables.has(name))) continue;
    const binding = units.map((unit) => unit.fileScope.find(name)).find((each) => each !== undefined);
    if (binding?.kind === 'function' || binding?.kind === 'variable') p.fileScope.names.set(name, binding);
  }
}

class CallReader {
  private readonly body: Statement[] = [];

  constructor(private readonly p: Parser) {}

  read(): Statement[] {
    const { p, body } = this;
    const written = this.directCall() ?? expression(p);
    if (written.type.kind === 'function') {
      const name = textOf(written.span);
      reject(written.span, `${quote(name)} is a function, and is not called here`, {
        help: `write ${name}(…), with its arguments`,
      });
    }
    const value = valueOf(p.session, written);
    p.accept(';');
    if (!p.atEnd()) reject(p.token, `expected the end of the call before ${quote(p.token.text)}`);
    this.holdInnerResults(value);
    if (value.type.kind === 'void') body.push({ kind: 'expression', span: value.span, expression: value });
    else this.holdValue('result', value);
    return body;
  }

  /** The whole text as a call of one of the program's functions, if that is what it is. */
  private directCall(): Expression | undefined {
    const { p } = this;
    const name = p.token;
    const binding = p.scope.find(name.text);
    if (binding?.kind !== 'function' || !binding.symbol.definition || p.peek().text !== '(') return undefined;
    const close = closingIndex(p.tokens, p.position + 1);
    if (close < 0 || !['', ';'].includes(p.tokens[close + 1].text)) return undefined;
    const callee = nameExpression(p, p.advance(), binding);
    const { parameters } = binding.symbol.definition;
    const args = argumentList(p, (_, index) => this.argument(parameters[index], index, name.text));
    return call(p.session, callee, args, p.spanFrom(name));
  }

  private argument(parameter: Variable | undefined, index: number, callee: string): Expression {
    const { p } = this;
    const { session } = p;
    const name = parameter?.name || `argument${index + 1}`;
    if (!parameter) return this.holdValue(name, nonVoidValueOf(session, assignmentExpression(p)));
    const type = unqualified(parameter.type);
    const target = type.kind === 'pointer' && isComplete(type.target) ? type.target : undefined;
    const convert = (value: Expression, wanted: Type): Expression =>
      convertForAssignment(session, value, wanted, () => `argument ${index + 1} of ${quote(callee)}`);

    // The function may write to a string, so it gets an array and not the literal.
    const isText = p.token.kind === 'string' && [',', ')'].includes(p.peek().text);
    if (p.at('{') || (isText && target?.kind === 'integer' && target.size === 1 && !target.isConst))
      return this.holdInitialized(name, target ? arrayOf(target) : type);
    const first = p.token;
    const start = p.position;
    if (target && p.accept('&')) {
      if (p.at('{')) return addressOf(session, this.holdInitialized(name, target), p.spanFrom(first));
      const value = assignmentExpression(p);
      if (!isLvalue(value)) return addressOf(session, this.holdValue(name, convert(value, target)), p.spanFrom(first));
      p.seek(start);
    }
    const value = assignmentExpression(p);
    // A list for a `Node **` is the same as its address.
    if (
      value.kind === 'operation' &&
      target?.kind === 'pointer' &&
      target.target.kind === 'record' &&
      !pointsToPointer(value.type)
    )
      return addressOf(session, this.holdValue(name, convert(value, target)), value.span);
    return this.holdValue(name, convert(value, type));
  }

  /** In `length(reverse(list(1, 2)))`, the list and the reversed list are held too. */
  private holdInnerResults(outer: Expression): void {
    if (outer.kind !== 'call' && outer.kind !== 'operation') return;
    const parameters = outer.kind === 'call' ? calledSymbol(outer.callee)?.definition?.parameters : undefined;
    outer.arguments.forEach((argument, index) => {
      const source = argument?.kind === 'convert' ? argument.operand : argument;
      if (!argument || (source?.kind !== 'call' && source?.kind !== 'operation')) return;
      const name = parameters?.[index]?.name || `argument${index + 1}`;
      if (argument.type.kind === 'pointer') outer.arguments[index] = this.holdValue(name, argument);
      else this.holdInnerResults(source);
    });
  }

  private holdValue(name: string, value: Expression): Expression {
    this.holdInnerResults(value.kind === 'convert' ? value.operand : value);
    return this.hold(staticVariable(name, unqualified(value.type), value.span), [{ offset: 0, value }]);
  }

  private holdInitialized(name: string, type: Type): Expression {
    const first = this.p.token;
    const variable = staticVariable(name, type, first);
    const initializer = initialize(this.p, variable, false);
    variable.span = this.p.spanFrom(first);
    return this.hold(variable, initializer);
  }

  private hold(variable: Variable, initializer: Initializer): Expression {
    const { type, span } = variable;
    this.p.session.statics.add(variable);
    this.body.push({ kind: 'declare', span, declarations: [{ variable, initializer }] });
    return { kind: 'variable', type, span, variable };
  }
}

function pointsToPointer(type: Type): boolean {
  return type.kind === 'pointer' && type.target.kind === 'pointer';
}

function staticVariable(name: string, type: Type, span: Span): Variable {
  return { name, type, span, storage: 'static', isAddressed: false };
}
