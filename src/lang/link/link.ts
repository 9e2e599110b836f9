// Joins the files into one program: finds a definition for each name in use, and brings in the library's.
import { calledSymbol } from '../check/calls';
import { integerConstant } from '../check/constants';
import { cannotHandle, quote, reject } from '../errors/rejection';
import { suggestSpelling } from '../errors/spelling';
import { CORE_HEADER } from '../preprocess/sources';
import type { Session } from '../session';
import type { Span } from '../source';
import type { Absence, ExpressionOf, FunctionSymbol, Program } from '../tree';
import { pointerTo } from '../types';
import { libraryFunctionType, parseLibrarySource } from '../units';
import { fitCall } from './calls';
import { unifyRecords } from './records';

/** With `onlyReachable`, functions that the entry cannot reach are left out, and one with no body fails only when called. */
export function link(session: Session, entry: FunctionSymbol, onlyReachable: boolean): Program {
  const { linkage, statics } = session;
  const roots = onlyReachable ? [] : [...linkage.definitions].filter((each) => !linkage.inlineDefinitions.has(each));
  const byPriority = (priorities: Map<FunctionSymbol, number>): FunctionSymbol[] =>
    [...linkage.definitions]
      .filter((each) => priorities.has(each))
      .sort((a, b) => priorities.get(a)! - priorities.get(b)!);
  const [constructors, destructors] = [byPriority(linkage.constructors), byPriority(linkage.destructors).reverse()];
  const functions = new Set([...roots, entry, ...constructors, ...destructors]);
  for (const use of linkage.weakUses) linkWeakUse(session, use);
  const follow = (user: FunctionSymbol | undefined): void => {
    for (const [used, span] of linkage.uses.get(user) ?? []) {
      if ('storage' in used) {
        if (!statics.has(used)) rejectAbsent(span, absenceOf(session, used.name, span, 'variable'));
      } else if (!functions.has(used)) {
        functions.add(used);
        if (used.definition || used.absence) continue;
        const companions = findInLibrary(session, used);
        for (const companion of companions ?? []) functions.add(companion);
        if (companions) continue;
        const unsupported = unsupportedFunction(session, used.name);
        used.absence = unsupported ?? absenceOf(session, used.name, span, 'function');
        if (!unsupported && (!onlyReachable || user === entry)) rejectAbsent(span, used.absence);
      }
    }
  };
  follow(undefined);
  for (const symbol of functions) {
    follow(symbol);
    // A file of the library may have brought initializers of its own.
    if (symbol.definition && symbol.span.file.isLibrary) follow(undefined);
  }

  unifyRecords(linkage.records);
  for (const call of linkage.openCalls) if (functions.has(calledSymbol(call.callee)!)) fitCall(session, call);
  return {
    functions: [...functions],
    statics: [...statics].filter(({ owner }) => !owner || functions.has(owner)),
    entry,
    constructors,
    destructors,
    files: session.sources.files(),
  };
}

/** A C file of the library is linked whole, since the machine itself calls some of its functions. Returns those. */
function findInLibrary(session: Session, symbol: FunctionSymbol): FunctionSymbol[] | undefined {
  const { library } = session.environment;
  if (library.isNative(symbol.name)) {
    symbol.type = libraryFunctionType(session, symbol.name) ?? symbol.type;
    return [];
  }
  const source = library.sourceOf(symbol.name);
  const defined = source === undefined ? [] : parseLibrarySource(session, symbol, source);
  return symbol.definition ? defined : undefined;
}

/** Other nodes already point to the use, so it is changed in place into what a null pointer points to. */
function linkWeakUse({ environment, linkage }: Session, use: ExpressionOf<'function'>): void {
  const { symbol, type, span } = use;
  if (symbol.definition || environment.library.headerOf(symbol.name)) return;
  for (const uses of linkage.uses.values()) uses.delete(symbol);
  Object.assign(use, { kind: 'dereference', pointer: integerConstant(0, pointerTo(type), span) });
}

/** For a function that the system has and we do not. It fails only when it is called. */
function unsupportedFunction({ environment: { library }, linkage }: Session, name: string): Absence | undefined {
  const help = 'the run up to this call can still be seen';
  const header = linkage.libraryHeaders.get(name);
  const isOwn = linkage.ownPrototypes.has(name) && header === undefined;
  const feature = isOwn
    ? undefined
    : (library.unsupportedFeature(name) ?? (header && library.unsupportedFeature(header)));
  if (feature) return { message: cannotHandle(`${feature} (${name})`), help };
  if (header || /^__(builtin|sync|atomic)_/.test(name))
    return { message: cannotHandle(`the library function ${quote(name)}`), help };
  const lacked = linkage.foreignNames.get(name);
  return lacked ? { message: `${lacked}, and nothing else defines ${quote(name)}`, help } : undefined;
}

function rejectAbsent(use: Span, { message, help }: Absence): never {
  reject(use, message, { help });
}

/** Rejects at once where there is more to say than that the definition is missing. */
function absenceOf(session: Session, name: string, use: Span, kind: 'function' | 'variable'): Absence {
  const { linkage, environment } = session;
  const header = kind === 'function' ? environment.library.headerOf(name) : undefined;
  if (header && !libraryFunctionType(session, name))
    reject(use, `${quote(name)} is not defined`, { help: `add #include <${header}>` });

  const defined = kind === 'function' ? [...linkage.definitions] : [...session.statics].filter(({ owner }) => !owner);
  const hidden = defined.find((other) => other.name === name);
  if (hidden)
    reject(use, `the ${kind} ${quote(name)} is static in another file, so it cannot be used here`, {
      notes: [{ message: 'defined here', span: hidden.span }],
    });
  const known = defined.map((other) => other.name);
  const hasCore = session.sources.files().includes(session.sources.header(CORE_HEADER)!);
  const operations = hasCore ? environment.core.operationNames : [];
  const others =
    kind === 'function' ? [...operations, ...linkage.libraryTypes.keys(), 'sizeof', 'while', 'return'] : [];
  return {
    message: `the ${kind} ${quote(name)} is not defined`,
    help: suggestSpelling(name, [...known, ...others]) ?? 'define it, or add the file that does to the program',
  };
}
