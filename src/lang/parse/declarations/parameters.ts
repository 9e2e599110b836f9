// Parameter lists, with prototypes and in the old style.
import { areCompatible, argumentPromoted } from '../../check/type-rules';
import { quote, reject } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Variable } from '../../tree';
import { type FunctionType, INT, type Type, typeName } from '../../types';
import type { Declared, Parser } from '../parser';
import { rejectUnknownType } from '../recovery/unknown-names';
import { Scope } from '../scope';
import { atAttribute } from './attributes';
import { bind } from './bindings';
import { declarator } from './declarators';
import { specifiers, startsDeclaration } from './specifiers';

export interface ParameterList {
  /** A definition's body goes on in this scope. */
  scope: Scope;
  variables: Variable[];
  /** What a definition must set before its body runs. */
  prologue: Declared[];
  /** Those of an old-style list, as in `f(a, b)`. */
  names: Token[];
  isVariadic: boolean;
  hasPrototype: boolean;
}

/** parameters: '(' ( 'void' | parameter ( ',' parameter )* ( ',' '...' )? | name ( ',' name )* )? ')' */
export function parameterList(p: Parser): ParameterList {
  const open = p.advance();
  const outer = p.scope;
  const scope = (p.scope = new Scope(outer));
  const list: ParameterList = { scope, variables: [], prologue: [], names: [], isVariadic: false, hasPrototype: false };
  const firstSize = p.pendingSizes.length;
  p.enter('declarations');
  if (p.atName() && !startsDeclaration(p) && [',', ')'].includes(p.peek().text)) {
    do {
      if (startsDeclaration(p)) rejectUnknownType(p, list.names[0]);
      list.names.push(p.expectName('the name of a parameter'));
    } while (p.accept(','));
  } else if (!p.at(')')) {
    list.hasPrototype = true;
    typedParameters(p, list);
    checkVoid(list);
  }
  p.leave('declarations');
  if (startsDeclaration(p) && list.hasPrototype && !list.isVariadic) p.expect(',');
  p.expectClosing(')', open);
  list.prologue = p.pendingSizes.splice(firstSize);
  p.scope = outer;
  for (const { type, span } of scope.tags?.values() ?? [])
    p.warn(
      span,
      `${quote(typeName(type))} is first named in this parameter list, so it is unknown outside`,
      'define it above this line',
    );
  return list;
}

/** In GNU's `f(int n; int row[n], int n)`, what stands before a `;` only announces parameters. */
function typedParameters(p: Parser, list: ParameterList): void {
  const announced = new Map<string, Variable>();
  let semicolon = p.token;
  for (;;) {
    do list.isVariadic = p.accept('...');
    while (!list.isVariadic && list.variables.push(parameter(p, announced)) && p.accept(','));
    if (list.isVariadic || !p.at(';') || !isClosedLater(p)) break;
    semicolon = p.advance();
    for (const variable of list.variables.splice(0)) announced.set(variable.name, variable);
  }
  if (announced.size > 0) reject(semicolon, "parameters are separated by ',', not by ';'");
}

/** If not, the `;` ends a declaration that lacks its `)`. */
function isClosedLater({ tokens, position }: Parser): boolean {
  let depth = 1;
  for (let at = position; depth > 0 && at < tokens.length && tokens[at].text !== '{'; at++)
    depth += tokens[at].text === '(' ? 1 : tokens[at].text === ')' ? -1 : 0;
  return depth === 0;
}

function parameter(p: Parser, announced: Map<string, Variable>): Variable {
  if (!startsDeclaration(p) && !atAttribute(p)) {
    if (!p.atName()) p.rejectExpecting('a parameter');
    rejectUnknownType(p);
  }
  const common = specifiers(p, true);
  if (common.storage && common.storage !== 'register')
    reject(common.first, `a parameter cannot be ${quote(common.storage)}`);
  const { name, type } = declarator(p, common, 'parameter');
  const known = name && announced.get(name.text);
  if (!known || !areCompatible(known.type, type)) return declareParameter(p, name, type, common.first);
  announced.delete(known.name);
  return known;
}

function declareParameter(p: Parser, name: Token | undefined, type: Type, first: Token): Variable {
  const span = name ?? first;
  const variable: Variable = { name: name?.text ?? '', type, span, storage: 'local', isAddressed: false };
  if (name) bind(p, name, { kind: 'variable', span, variable, type });
  return variable;
}

function checkVoid(list: ParameterList): void {
  const variable = list.variables.find(({ type }) => type.kind === 'void');
  if (!variable) return;
  if (variable.name || list.variables.length > 1 || list.isVariadic)
    reject(variable.span, "a parameter cannot have the type 'void'");
  list.variables = [];
}

/** The declarations between `f(a, b)` and its body. Returns the function's type, with what its callers pass. */
export function oldStyleParameters(
  p: Parser,
  list: ParameterList,
  type: FunctionType,
  prototype?: FunctionType,
): FunctionType {
  const outer = p.scope;
  p.scope = list.scope;
  const firstSize = p.pendingSizes.length;
  while (list.names.length > 0 && startsDeclaration(p)) {
    const common = specifiers(p, true);
    do {
      const { name = p.token, type: declared } = declarator(p, common, 'parameter');
      if (!list.names.some(({ text }) => text === name.text))
        reject(name, `${quote(name.text)} is not a parameter of this function`);
      if (declared.kind === 'void') reject(name, "a parameter cannot have the type 'void'");
      declareParameter(p, name, declared, name);
    } while (p.accept(','));
    p.expect(';');
  }
  const declared = new Map(list.scope.names);
  const narrowings: Declared[] = [];
  list.variables = list.names.map((name, index) => {
    const binding = declared.get(name.text);
    declared.delete(name.text);
    if (binding?.kind !== 'variable') {
      p.warn(name, `the parameter ${quote(name.text)} has no type, so it is an int`);
      return declareParameter(p, name, INT, name);
    }
    const { variable } = binding;
    const passed = argumentPromoted(variable.type);
    const promised = prototype?.parameters[index];
    if (passed === variable.type || (promised && argumentPromoted(promised) !== promised)) return variable;
    // A char or a float arrives promoted, and is narrowed into a local.
    const received: Variable = { ...variable, name: '', type: passed };
    const operand = { kind: 'variable', type: passed, span: name, variable: received } as const;
    narrowings.push({
      variable,
      initializer: [{ offset: 0, value: { kind: 'convert', type: variable.type, span: name, operand } }],
    });
    return received;
  });
  list.prologue = [...narrowings, ...p.pendingSizes.splice(firstSize)];
  p.scope = outer;
  return { ...type, parameters: list.variables.map((variable) => variable.type) };
}
