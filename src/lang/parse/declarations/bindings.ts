// Gives names their meanings, and holds each new declaration of a name against the earlier ones.
// A library header's declarations are weak: where the program has its own, that wins.
import { areCompatible, areCompatibleUnqualified, composite, isVariablyModified } from '../../check/type-rules';
import { quote, reject } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Note } from '../../source';
import type { FunctionSymbol, Variable } from '../../tree';
import { type FunctionType, type Type, typeName } from '../../types';
import type { Parser } from '../parser';
import type { Binding, BindingOf, FunctionOrigin, NameLinkage } from '../scope';
import { includedTwice } from './tags';

type Linked = BindingOf<'variable' | 'function'>;

const isWeak = (binding: Binding): boolean =>
  binding.span.file.isLibrary || (binding.kind === 'function' && binding.origin === 'guess');

const earlierNote = ({ span }: Binding): Note[] => [{ message: 'first declared here', span }];

/** For a name without linkage: a local, a typedef or a constant. */
export function bind(p: Parser, name: Token, binding: Binding): void {
  const earlier = p.scope.names.get(name.text);
  if (earlier && !isWeak(earlier)) {
    if (name.file.isLibrary) return;
    const isRepeat =
      earlier.kind === 'typedef' && binding.kind === 'typedef' && areCompatible(earlier.type, binding.type);
    if (!isRepeat) rejectRedeclaration(name, earlier);
  }
  p.scope.names.set(name.text, binding);
}

export function rejectRedeclaration(name: Token, earlier: Binding): never {
  reject(name, `${quote(name.text)} is already declared in this scope`, {
    notes: earlierNote(earlier),
    help: includedTwice(name, earlier),
  });
}

export function declareVariable(
  p: Parser,
  name: Token,
  type: Type,
  storage: string | undefined,
): BindingOf<'variable'> {
  if (isVariablyModified(type))
    reject(name, `the length of ${quote(name.text)} must be a constant, because it lives as long as the program`, {
      help: 'name a constant with #define or enum',
    });
  const linkage = storage === 'static' ? 'internal' : storage === 'extern' ? inheritedLinkage(p, name) : 'external';
  const earlier = earlierDeclaration(p, name, 'variable', type, linkage) as BindingOf<'variable'> | undefined;
  const externals = linkage === 'external' && !p.file.isLibrary ? p.session.linkage.variables : undefined;
  const variable: Variable = earlier?.variable ??
    externals?.get(name.text) ?? { name: name.text, type, span: name, storage: 'static', isAddressed: false };
  externals?.set(name.text, variable);
  const combined = earlier ? composite(earlier.type, type) : type;
  return remember(p, name, { kind: 'variable', span: name, variable, type: combined, linkage });
}

export function declareFunction(
  p: Parser,
  name: Token,
  type: FunctionType,
  storage: string | undefined,
  origin?: FunctionOrigin,
): BindingOf<'function'> {
  const { libraryTypes, libraryHeaders, ownPrototypes } = p.session.linkage;
  if (name.file.isLibrary && storage !== 'static') {
    libraryTypes.set(name.text, type);
    libraryHeaders.set(name.text, name.file.path.slice(1, -1));
  } else if (!origin) ownPrototypes.add(name.text);
  const linkage = storage === 'static' ? 'internal' : inheritedLinkage(p, name);
  const earlier = earlierDeclaration(p, name, 'function', type, linkage, origin) as BindingOf<'function'> | undefined;
  const symbol = earlier?.symbol ?? functionSymbol(p, name, type, linkage);
  const isComposite = earlier && earlier.origin !== 'call';
  const combined = isComposite ? (composite(earlier.type, type) as FunctionType) : type;
  if (!origin && !type.hasPrototype && earlier?.origin === 'oldStyle') return remember(p, name, earlier);
  return remember(p, name, { kind: 'function', span: name, symbol, type: combined, linkage, origin });
}

export function functionSymbol(p: Parser, name: Token, type: FunctionType, linkage: NameLinkage): FunctionSymbol {
  const { functions } = p.session.linkage;
  const fresh: FunctionSymbol = { name: name.text, type, span: name };
  if (linkage === 'internal') return fresh;
  if (p.libraryTarget?.name === name.text) return p.libraryTarget;
  const symbol = functions.get(name.text) ?? fresh;
  functions.set(name.text, symbol);
  // The library keeps calling its own function when the program has one of that name.
  return p.file.isLibrary && symbol.definition && !symbol.span.file.isLibrary ? fresh : symbol;
}

function inheritedLinkage(p: Parser, name: Token): NameLinkage {
  const visible = p.scope.find(name.text);
  return ((visible?.kind === 'variable' || visible?.kind === 'function') && visible.linkage) || 'external';
}

function remember<Declared extends Linked>(p: Parser, name: Token, binding: Declared): Declared {
  const own = name.file.isLibrary ? p.scope.names.get(name.text) : undefined;
  if (own && !isWeak(own)) return binding;
  p.scope.names.set(name.text, binding);
  p.linked.set(name.text, binding);
  return binding;
}

/** The declaration that this one repeats, if any. */
function earlierDeclaration(
  p: Parser,
  name: Token,
  kind: Linked['kind'],
  type: Type,
  linkage: NameLinkage,
  origin?: FunctionOrigin,
): Linked | undefined {
  const inScope = p.scope.names.get(name.text);
  const hasLinkage = (inScope?.kind === 'variable' || inScope?.kind === 'function') && inScope.linkage;
  if (inScope && !hasLinkage && !isWeak(inScope) && !name.file.isLibrary) rejectRedeclaration(name, inScope);
  const earlier = p.linked.get(name.text);
  if (!earlier) return undefined;
  const agrees = earlier.kind === kind && typesAgree(earlier, type, origin);
  if (agrees && earlier.linkage === linkage)
    return earlier.kind === 'function' && earlier.origin === 'guess' ? undefined : earlier;

  const quoted = quote(name.text);
  if (name.file.isLibrary || isWeak(earlier)) {
    if (!agrees && kind === 'function' && earlier.span.file.isLibrary && !p.isInformal)
      p.warn(name, `the library has a different ${quoted}, so gcc may refuse this one`, 'give yours another name');
    return undefined;
  }
  const wasCalled = earlier.kind === 'function' && earlier.origin === 'call' && kind === 'function';
  if (wasCalled && earlier.linkage === linkage && (type as FunctionType).result.kind === 'void') return earlier;
  if (wasCalled)
    reject(name, `${quoted} is called before it is declared, so C has taken it for 'int ${name.text}()'`, {
      notes: [{ message: 'first called here', span: earlier.span }],
      help: `move it above that call, or declare it there: ${linkage === 'internal' ? 'static ' : ''}${typeName(type, name.text)};`,
    });
  const notes = earlierNote(earlier);
  if (agrees)
    reject(
      name,
      `${quoted} is ${linkage === 'internal' ? 'static here, but not' : 'not static here, but is'} in an earlier declaration`,
      { notes },
    );
  const [now, before] = [typeName(type, name.text), typeName(earlier.type, name.text)];
  reject(name, `this declares '${now}', which conflicts with the earlier '${before}'`, {
    inCpp: kind === 'function' && earlier.kind === kind ? 'overloaded functions' : undefined,
    notes,
    help: now === before ? 'a struct must be defined or declared before a parameter list names it' : undefined,
  });
}

function typesAgree(earlier: Linked, type: Type, origin: FunctionOrigin | undefined): boolean {
  if (earlier.kind === 'variable' || type.kind !== 'function') return areCompatible(earlier.type, type);
  // An old-style definition has no prototype, but its parameters are known.
  const asPrototype = (each: FunctionType, isOldStyle: boolean): FunctionType =>
    isOldStyle ? { ...each, hasPrototype: true } : each;
  return areCompatibleUnqualified(
    asPrototype(earlier.type, earlier.origin === 'oldStyle' && type.hasPrototype),
    asPrototype(type, origin === 'oldStyle' && earlier.type.hasPrototype),
  );
}
