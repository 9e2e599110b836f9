// Function definitions.
import { calledSymbol } from '../../check/calls';
import { isComplete, quoteType } from '../../check/type-rules';
import { rejectIncomplete } from '../../check/values';
import { quote, reject } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Block, FunctionSymbol, Statement } from '../../tree';
import type { FunctionType } from '../../types';
import { FunctionContext } from '../function-context';
import type { Parser } from '../parser';
import { rejectUnclosedBrace } from '../recovery/braces';
import { completeComputedJumps } from '../statements/computed-goto';
import { blockItems } from '../statements/statements';
import { noteRunsAroundMain } from './attributes';
import { bind, declareFunction } from './bindings';
import type { Declarator } from './declarators';
import { type ParameterList, oldStyleParameters } from './parameters';
import { type Specifiers, startsDeclaration } from './specifiers';
import { includedTwice } from './tags';

export function startsFunctionBody(p: Parser, { parameters }: Declarator): boolean {
  return parameters !== undefined && (p.at('{') || (parameters.names.length > 0 && startsDeclaration(p)));
}

/** function-definition: specifiers declarator declaration* block */
export function functionDefinition(p: Parser, common: Specifiers, declared: Declarator & { name: Token }): void {
  const { name } = declared;
  const list = declared.parameters!;
  let type = declared.type as FunctionType;
  if (common.storage && common.storage !== 'static' && common.storage !== 'extern')
    reject(common.first, `a function's definition cannot be ${quote(common.storage)}`);
  const earlier = p.scope.find(name.text);
  // A definition that names no type agrees with an earlier `void`.
  if (common.isImplicit && earlier?.kind === 'function' && earlier.type.result.kind === 'void')
    type = { ...type, result: earlier.type.result };
  if (!list.hasPrototype) {
    const prototype = earlier?.kind === 'function' && earlier.type.hasPrototype ? earlier.type : undefined;
    type = oldStyleParameters(p, list, type, prototype);
    if (list.names.length > 0)
      p.warn(
        name,
        `${quote(name.text)} is defined in the old style, which C23 has removed`,
        'write the types inside the parentheses',
      );
  }
  if (type.result.kind === 'record' && !isComplete(type.result))
    rejectIncomplete(name, type.result, `define ${quote(name.text)}`);
  for (const { type: parameter, span } of list.variables)
    if (!isComplete(parameter)) rejectIncomplete(span, parameter, 'declare this parameter');
  if (name.text === 'main' && !(type.result.kind === 'integer' && type.result.name === 'int'))
    p.warn(name, `in standard C, main returns int, not ${quoteType(type.result)}`, "write 'int main(void)'");

  const symbol = p.scope === p.fileScope ? symbolToDefine(p, common, name, type) : nestedSymbol(p, common, name, type);
  noteRunsAroundMain(p, symbol, declared);
  const context = new FunctionContext(symbol, p.function);
  context.isNested = p.scope !== p.fileScope;
  if (context.isNested) p.nestedFunctions.set(symbol, context);
  Object.assign(symbol, { type, span: name });
  const body = functionBody(p, context, list);
  symbol.definition = { parameters: list.variables, body };
  if (type.result.kind !== 'void' && name.text !== 'main' && !context.hasReturn && reachesEnd(body))
    p.warn(
      body.end,
      `${quote(name.text)} is declared to return ${quoteType(type.result)}, but returns nothing`,
      'add a return statement, or declare it void',
    );
}

function symbolToDefine(p: Parser, common: Specifiers, name: Token, type: FunctionType): FunctionSymbol {
  const { definitions, inlineDefinitions, weakDefinitions } = p.session.linkage;
  const { symbol } = declareFunction(p, name, type, common.storage, type.hasPrototype ? undefined : 'oldStyle');
  const isRepeat = p.definedFunctions.get(name.text) === symbol;
  const isWeak = p.weakNames.has(name.text);
  p.definedFunctions.set(name.text, symbol);
  if (symbol.definition) {
    // Each file may have its copy of an inline or weak function. It is checked, and then left unused.
    if (!isRepeat && (common.isInline || isWeak || name.file.isLibrary)) return { name: name.text, type, span: name };
    if (isRepeat || !(inlineDefinitions.delete(symbol) || weakDefinitions.delete(symbol))) {
      const isSameText = includedTwice(name, symbol) !== undefined;
      const help = isRepeat
        ? includedTwice(name, symbol)
        : 'define it in one .c file, and give the others only its prototype';
      const notes = isSameText ? undefined : [{ message: 'first defined here', span: symbol.span }];
      reject(name, `the function ${quote(name.text)} is defined twice`, { notes, help });
    }
  }
  if (!name.file.isLibrary) definitions.add(symbol);
  if (common.isInline) inlineDefinitions.add(symbol);
  if (isWeak) weakDefinitions.add(symbol);
  return symbol;
}

/** GNU C allows a function inside another, but more often a brace is missing. */
function nestedSymbol(p: Parser, common: Specifiers, name: Token, type: FunctionType): FunctionSymbol {
  rejectUnclosedBrace(p, common.first);
  if (common.storage) reject(common.first, `a function inside another cannot be ${quote(common.storage)}`);
  p.warn(name, `${quote(name.text)} is defined inside another function, which is not standard C`, 'move it out');
  const symbol: FunctionSymbol = { name: name.text, type, span: name };
  bind(p, name, { kind: 'function', span: name, symbol, type });
  p.session.linkage.definitions.add(symbol);
  return symbol;
}

function functionBody(p: Parser, context: FunctionContext, list: ParameterList): Block {
  const { scope, blockVariables, function: outer, isInStaticInitializer } = p;
  const variables = list.prologue.map(({ variable }) => variable);
  for (const variable of [...list.variables, ...variables]) context.locals.add(variable);
  Object.assign(p, { scope: list.scope, blockVariables: variables, function: context, isInStaticInitializer: false });
  if (outer) p.enter('statements');
  const open = p.expect('{');
  const body = blockItems(p, open);
  if (outer) p.leave('statements');
  if (list.prologue.length > 0)
    body.unshift({ kind: 'declare', span: context.symbol.span, declarations: list.prologue });
  completeComputedJumps(context);
  context.checkJumps();
  Object.assign(p, { scope, blockVariables, function: outer, isInStaticInitializer });
  return { kind: 'block', span: p.spanFrom(open), variables, body, end: p.previous };
}

const NEVER_RETURNING = /exit|abort|longjmp|^errx?$|assert|die|fatal|panic|error|fail/i;

/** True only where that is plain to see. */
function reachesEnd(statement: Statement | undefined): boolean {
  switch (statement?.kind) {
    case 'block':
      return reachesEnd(statement.body.at(-1));
    case 'loop':
    case 'do':
      return statement.condition !== undefined && statement.condition.kind !== 'integer';
    case 'goto':
      return false;
    case 'expression': {
      const { expression } = statement;
      if (expression.kind === 'conditional' || expression.kind === 'convert') return false;
      return expression.kind !== 'call' || !NEVER_RETURNING.test(calledSymbol(expression.callee)?.name ?? '');
    }
    default:
      return true;
  }
}
