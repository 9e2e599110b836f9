// Declarations, at file scope and in blocks.
import { call } from '../../check/calls';
import { isConstant } from '../../check/constants';
import { nonVoidValueOf } from '../../check/conversions';
import {
  hasRuntimeSize,
  isArithmetic,
  isComplete,
  isVariablyModified,
  qualified,
  unqualified,
} from '../../check/type-rules';
import { addressOf, rejectIncomplete } from '../../check/values';
import { quote, reject, unsupported } from '../../errors/rejection';
import { STARTS_LINE, type Token } from '../../preprocess/token';
import type { Expression, Statement, Variable } from '../../tree';
import { type Type, arrayOf, sizeOf, typeName } from '../../types';
import { assignmentExpression, integerConstantExpression } from '../expressions/expressions';
import type { Declared, Parser } from '../parser';
import { recovering } from '../recovery/recovery';
import { rejectOutsideFunction } from '../recovery/unknown-names';
import { noteRunsAroundMain } from './attributes';
import { bind, declareFunction, declareVariable } from './bindings';
import { type Declarator, declarator } from './declarators';
import { functionDefinition, startsFunctionBody } from './functions';
import { initialize } from './initializers';
import { type Specifiers, specifiers, startsDeclaration } from './specifiers';
import { includedTwice } from './tags';

type Named = Declarator & { name: Token };

/** translation-unit: ( declaration | ';' )* */
export function translationUnit(p: Parser): void {
  while (!p.atEnd()) {
    if (p.at('asm')) unsupported(p.token, 'assembly');
    if (p.accept(';')) continue;
    recovering(p, () => {
      if (!startsDeclaration(p)) rejectOutsideFunction(p);
      declaration(p);
    });
  }
}

/** At the end of a file, a global that was only declared must have a size. */
export function completeGlobals(p: Parser): void {
  if (p.session.errors.told.length > 0) return;
  for (const [variable, name] of p.globals) {
    const { type } = variable;
    if (isComplete(type)) continue;
    if (type.kind !== 'array') rejectIncomplete(name, type, `define ${quote(name.text)}`);
    p.warn(name, `the array ${quote(name.text)} has no length, so it gets one element`);
    variable.type = arrayOf(type.element, 1);
  }
}

/**
 * declaration: specifiers ( init-declarator ( ',' init-declarator )* )? ';' | function-definition | static-assertion
 * Returns a statement if there is anything to run.
 */
export function declaration(p: Parser): Statement | undefined {
  if (p.word() === '_Static_assert') return void staticAssertion(p);
  const firstSize = p.pendingSizes.length;
  const common = specifiers(p, true);
  // gcc would make main return the struct, which is never what was meant.
  if (p.previous.text === '}' && p.at('main') && p.peek().text === '(' && p.token !== common.first)
    return void p.warn(p.gap(), "expected ';' after the closing brace of this type");
  const declarations: Declared[] = [];
  if (p.at(';') && common.type.kind !== 'record' && !(common.type.kind === 'integer' && common.type.enumeration))
    p.warn(p.spanFrom(common.first), 'this declares nothing');
  for (let isFirst = true; isFirst ? !p.at(';') : p.accept(','); isFirst = false) {
    if (isFirst && p.previous.text === '}' && endsWithoutSemicolon(p))
      p.expect(';', 'after the closing brace of this type');
    const isStatic = !p.function || common.storage === 'static' || common.storage === 'extern';
    const declared = declarator(p, common, isStatic ? 'static' : 'named') as Named;
    if (declared.isWeak) p.weakNames.add(declared.name.text);
    const isDefinition = isFirst && startsFunctionBody(p, declared);
    if (common.isImplicit) {
      if (declared.name === common.first && p.at('=')) rejectAssignmentOutside(p, declared.name);
      p.warn(
        declared.name,
        `${quote(declared.name.text)} has no type, so C takes it to be int`,
        "write 'int' before it",
      );
    }
    if (isDefinition) return void functionDefinition(p, common, declared);
    for (const size of p.pendingSizes.splice(firstSize)) {
      if (p.blockVariables) addLocal(p, size.variable);
      declarations.push(size);
    }
    const local = initDeclarator(p, common, declared);
    if (local) declarations.push(local);
  }
  if (p.atName() && !(p.token.flags & STARTS_LINE) && !startsDeclaration(p) && [',', ';'].includes(p.peek().text))
    p.expect(',');
  p.expect(';', 'after this declaration');
  p.pendingSizes.length = firstSize;
  return declarations.length > 0 ? { kind: 'declare', span: p.spanFrom(common.first), declarations } : undefined;
}

/** After `struct S { … }`, a type and a name are the next declaration, not this one's variable. */
function endsWithoutSemicolon(p: Parser): boolean {
  const next = p.peek();
  return (
    p.atEnd() ||
    (p.atName() &&
      startsDeclaration(p) &&
      ((next.kind === 'name' && next.text !== '__attribute__') || next.text === '*'))
  );
}

function rejectAssignmentOutside(p: Parser, name: Token): void {
  const earlier = p.scope.names.get(name.text);
  if (earlier?.kind === 'variable' && (earlier.variable.initializer || earlier.type.kind !== 'integer'))
    reject(name, 'an assignment cannot stand outside a function', {
      help: `give ${quote(name.text)} its value where it is declared, or move this line into main`,
    });
}

/** static-assertion: '_Static_assert' '(' constant-expression ( ',' string )? ')' ';' */
export function staticAssertion(p: Parser): void {
  const first = p.advance();
  const open = p.expect('(');
  const { value } = integerConstantExpression(p, 'a static assertion');
  let message = '';
  if (p.accept(',')) {
    if (p.token.kind !== 'string') p.rejectExpecting('a message in double quotes');
    while (p.token.kind === 'string') message += p.advance().text.slice(1, -1);
  }
  p.expectClosing(')', open);
  if (value === 0n) reject(p.spanFrom(first), `this static assertion fails${message && `: ${message}`}`);
  p.expect(';');
}

export function addLocal(p: Parser, variable: Variable): void {
  p.blockVariables!.push(variable);
  p.function?.locals.add(variable);
}

/** init-declarator: declarator ( '=' initializer )? */
function initDeclarator(p: Parser, common: Specifiers, declared: Named): Declared | undefined {
  const { name, type } = declared;
  const { storage } = common;
  const isFileScope = p.scope === p.fileScope;
  if ((storage === 'typedef' || type.kind === 'function') && p.at('='))
    reject(
      p.token,
      `${quote(name.text)} is a ${storage === 'typedef' ? 'type' : 'function'}, so it cannot be given a value`,
    );
  if (storage === 'typedef') return void defineTypedef(p, name, type);
  if ((storage === 'auto' || storage === 'register') && !p.function)
    reject(common.first, `${quote(storage)} can be used only inside a function`);
  if (type.kind === 'function') {
    if (storage && storage !== 'extern' && !isFileScope)
      reject(common.first, `a function that is declared inside a block cannot be ${quote(storage)}`);
    if (declared.parameters?.names.length) p.warn(name, `the parameters of ${quote(name.text)} have no types`);
    return void noteRunsAroundMain(p, declareFunction(p, name, type, storage).symbol, declared);
  }
  if (declared.cleanup && (common.isInferred || (isFileScope && p.function)))
    unsupported(name, "the attribute 'cleanup' on this variable");
  if (common.isInferred && (!p.function || storage)) unsupported(name, '__auto_type for a global or a static');
  if (common.isInferred) return inferredLocal(p, declared, isFileScope);
  if (type.kind === 'void' && storage !== 'extern')
    reject(name, `the variable ${quote(name.text)} cannot have the type 'void'`);
  if (storage === 'extern' && !isFileScope && p.at('='))
    reject(p.token, "an 'extern' declaration inside a block cannot have an initializer");

  // The top level of a sketch declares globals, and sets them as it runs.
  const isSketchLevel = isFileScope && p.function !== undefined;
  if (storage === 'extern' || (isFileScope && !isSketchLevel)) return void globalVariable(p, common, declared);
  if (storage === 'static' && !isSketchLevel) return void staticLocal(p, declared);
  return localVariable(p, common, declared, isSketchLevel && !isVariablyModified(type));
}

function defineTypedef(p: Parser, name: Token, type: Type): void {
  if (!p.blockVariables && isVariablyModified(type))
    reject(name, `the length in ${quote(name.text)} must be a constant`, { help: 'name one with #define or enum' });
  const alias = name.file.isLibrary ? name.text.replace(/^ps_/, '') : name.text;
  if (type.kind === 'record') type.record.alias ??= alias;
  bind(p, name, { kind: 'typedef', span: name, type: { ...type, alias } });
}

/** For `__auto_type`, whose initializer gives the type. */
function inferredLocal(p: Parser, { name, type: written }: Named, isGlobal: boolean): Declared {
  p.expect('=');
  const value = nonVoidValueOf(p.session, assignmentExpression(p));
  const variable = newLocal(p, name, qualified(unqualified(value.type), written), isGlobal);
  bind(p, name, { kind: 'variable', span: name, variable, type: variable.type });
  return { variable, initializer: [{ offset: 0, value }] };
}

function newLocal(p: Parser, name: Token, type: Type, isGlobal: boolean): Variable {
  const variable: Variable = {
    name: name.text,
    type,
    span: name,
    storage: isGlobal ? 'static' : 'local',
    isAddressed: false,
  };
  if (isGlobal) p.session.statics.add(variable);
  else addLocal(p, variable);
  return variable;
}

function globalVariable(p: Parser, { storage, isConstexpr }: Specifiers, { name, type, align }: Named): void {
  const binding = declareVariable(p, name, type, isConstexpr ? 'static' : storage);
  const { variable } = binding;
  const { statics, linkage } = p.session;
  if (storage === 'extern' && !p.at('=')) return;
  const isWeak = p.weakNames.has(name.text);
  if (statics.has(variable) && !p.globals.has(variable)) {
    if (isWeak) return void (p.accept('=') && initialize(p, { ...variable, type }, true));
    if (linkage.weakDefinitions.delete(variable)) variable.initializer = undefined;
    else joinCommon(p, name, variable, binding.type);
  } else if (variable.initializer && p.at('='))
    reject(name, `${quote(name.text)} is defined twice`, {
      notes: [{ message: 'first defined here', span: variable.span }],
      help: includedTwice(name, variable),
    });
  if (isWeak) linkage.weakDefinitions.add(variable);
  if (!variable.initializer) Object.assign(variable, { type: binding.type, span: name });
  if (align) variable.align = align;
  p.globals.set(variable, name);
  if (p.accept('=')) variable.initializer = initialize(p, variable, true);
  // Each file has its own copy of a header's struct.
  if (variable.span === name || !isComplete(binding.type)) binding.type = variable.type;
  statics.delete(variable);
  statics.add(variable);
  const value =
    variable.type.isConst &&
    !variable.type.isVolatile &&
    !isWeak &&
    constantNumberOf({ variable, initializer: variable.initializer });
  if (value) p.constGlobals.set(variable, value);
  if (isConstexpr) bindConstant(p, name, { variable, initializer: variable.initializer });
}

/** Several files may define one global, as with -fcommon, if only one of them gives it a value. */
function joinCommon(p: Parser, name: Token, variable: Variable, type: Type): void {
  const help = "define it in one .c file, and declare it 'extern' everywhere else";
  const isAlike = typeName(type) === typeName(variable.type) && sizeOf(type) === sizeOf(variable.type);
  if (!isAlike || (variable.initializer && p.at('=')))
    reject(name, `${quote(name.text)} is defined twice`, {
      notes: includedTwice(name, variable) ? undefined : [{ message: 'first defined here', span: variable.span }],
      help,
    });
  p.warn(name, `${quote(name.text)} is defined in several files, which gcc links only with -fcommon`, help);
}

function staticLocal(p: Parser, { name, type, align }: Named): void {
  if (isVariablyModified(type))
    reject(name, `the length of the static array ${quote(name.text)} must be a constant`, {
      help: 'name a constant with #define or enum',
    });
  const owner = p.function?.symbol;
  const variable: Variable = { name: name.text, type, span: name, storage: 'static', isAddressed: false, owner };
  if (align) variable.align = align;
  variable.initializer = bindAndInitialize(p, name, variable, true);
  p.session.statics.add(variable);
}

function localVariable(
  p: Parser,
  common: Specifiers,
  { name, type, align, cleanup }: Named,
  isGlobal: boolean,
): Declared {
  const variable = newLocal(p, name, type, isGlobal);
  if (align) variable.align = align;
  if (common.storage === 'register') p.session.registerVariables.add(variable);
  if (hasRuntimeSize(type)) {
    if (p.at('=') && !(p.peek().text === '{' && p.peek(2).text === '}'))
      reject(p.token, `${quote(name.text)} cannot have an initializer, because its length is not a constant`, {
        help: 'fill it with a loop or memset, or name the length with #define',
      });
    const context = p.function!;
    context.barrier = {
      description: `the scope of the variable-length array ${quote(name.text)}`,
      outer: context.barrier,
    };
  }
  const declared = { variable, initializer: bindAndInitialize(p, name, variable, false) };
  if (cleanup) addCleanup(p, variable, cleanup);
  const value = constantNumberOf(declared);
  if (value && type.isConst && !isGlobal) p.constLocals.set(variable, value);
  if (common.isConstexpr) bindConstant(p, name, declared);
  return declared;
}

function addCleanup(p: Parser, variable: Variable, callee: Expression): void {
  const { type, span } = variable;
  const address = addressOf(p.session, { kind: 'variable', type, span, variable }, span);
  variable.cleanup = call(p.session, callee, [address], callee.span);
  p.function!.hasCleanup = true;
}

function bindAndInitialize(p: Parser, name: Token, variable: Variable, isStatic: boolean): Declared['initializer'] {
  const binding = { kind: 'variable' as const, span: name, variable, type: variable.type };
  bind(p, name, binding);
  const initializer = p.accept('=') ? initialize(p, variable, isStatic) : undefined;
  const type = (binding.type = variable.type);
  if (type.kind === 'array' && !isComplete(type))
    reject(name, `the array ${quote(name.text)} needs a length or an initializer`);
  if (!isComplete(type)) rejectIncomplete(name, type, `declare ${quote(name.text)}`);
  return initializer;
}

function constantNumberOf({ variable, initializer: [part] = [] }: Declared): Expression | undefined {
  return isArithmetic(variable.type) && part && 'value' in part && isConstant(part.value) ? part.value : undefined;
}

/** A `constexpr` number can size an array and label a case. */
function bindConstant(p: Parser, name: Token, declared: Declared): void {
  const value = constantNumberOf(declared);
  if (value) p.scope.names.set(name.text, { kind: 'constant', span: name, value });
}
