// Functions that are called before any declaration, which gcc 12 still allows.
import { NONSTANDARD_HEADER } from '../../environment';
import { isStandardHeader } from '../../errors/missing-headers';
import { quote, reject, unsupported } from '../../errors/rejection';
import { suggestSpelling } from '../../errors/spelling';
import { type Token, closingIndex } from '../../preprocess/token';
import { type FunctionType, INT, type Type } from '../../types';
import { libraryFunctionType } from '../../units';
import { declareFunction, functionSymbol } from '../declarations/bindings';
import { isKeyword } from '../keywords';
import type { Parser } from '../parser';
import type { Binding, BindingOf } from '../scope';

const returning = (result: Type): FunctionType => ({
  kind: 'function',
  result,
  parameters: [],
  isVariadic: false,
  hasPrototype: false,
});

export function implicitFunction(p: Parser, name: Token): BindingOf<'function'> {
  const earlier = p.linked.get(name.text);
  if (earlier?.kind === 'function') return earlier;
  const header = p.session.environment.library.headerOf(name.text);
  const isOwn = p.definesFunction(name.text);
  const libraryType = header && (!isOwn || isStandardHeader(header)) && libraryFunctionType(p.session, name.text);
  const quoted = quote(name.text);
  // The linker would name it, but the `int` that is assumed here would first be blamed for being no pointer.
  const feature = !isOwn && p.session.environment.library.unsupportedFeature(name.text);
  if (feature && isUsedAsPointer(p)) unsupported(name, `${feature} (${name.text})`);
  if (header && !libraryType && !isOwn) p.missingHeaders?.supply(p.file, header, name);
  if (!libraryType && isUsedAsPointer(p))
    reject(name, `${quoted} is called before it is declared, so C takes it to return int, which is no pointer`, {
      help:
        (isOwn ? undefined : suggestSpelling(name.text, p.definedFunctions.keys())) ??
        'put its prototype above this function',
    });
  const lacked = !libraryType && !isOwn && p.session.sources.lackedHeader;
  if (lacked) p.session.linkage.foreignNames.set(name.text, lacked.message);
  else if (feature && !libraryType) return declareFunction(p, name, returning(INT), undefined, 'call');
  else if (!libraryType || isOwn)
    p.warn(name, `${quoted} is called before it is declared`, 'put its prototype above this line');
  else if (name.text === 'gets')
    p.warn(name, "'gets' was removed from C, because it cannot know the size of its buffer", 'use fgets');
  else if (header === NONSTANDARD_HEADER) p.warn(name, `${quoted} is not standard C, so other compilers may lack it`);
  else if (!p.isInformal && !name.text.startsWith('__builtin_') && !p.missingHeaders?.note(header, name))
    p.warn(name, `${quoted} is called without its header`, `add #include <${header}>`);
  if (!libraryType) return declareFunction(p, name, returning(INT), undefined, 'call');
  // Without a prototype any arguments pass, as they do with gcc, and the linker converts them.
  return declareFunction(p, name, returning(libraryType.result), undefined, 'guess');
}

/** The parser stands at the call's `(`. */
function isUsedAsPointer({ tokens, position, scope }: Parser): boolean {
  const close = closingIndex(tokens, position);
  const after = tokens[close + 1].text;
  // `f()[table]` is `table[f()]`.
  const index = after === '[' ? scope.find(tokens[close + 2].text) : undefined;
  if (index?.kind === 'variable' && index.type.kind !== 'integer') return false;
  const isDereferenced = tokens[position - 2]?.text === '*' && (position < 3 || !endsOperand(tokens[position - 3]));
  return after === '->' || after === '[' || isDereferenced;
}

/** A `*` after such a token multiplies. */
function endsOperand({ kind, text }: Token): boolean {
  return kind === 'punctuator' ? [')', ']', '++', '--'].includes(text) : !isKeyword(text);
}

/** For a call of a name that a library header declares, but that the program defines further down in its own way. */
export function ownFunctionBelow(p: Parser, name: Token, binding: Binding): Binding | undefined {
  if (binding.kind !== 'function' || !binding.span.file.isLibrary || p.file.isLibrary) return undefined;
  return p.at('(') && p.definesFunction(name.text) ? { ...binding, type: returning(binding.type.result) } : undefined;
}

/** The library function behind `__builtin_NAME`. */
export function libraryFunction(p: Parser, name: Token): BindingOf<'function'> | undefined {
  const type = libraryFunctionType(p.session, name.text);
  return type && { kind: 'function', span: name, type, symbol: functionSymbol(p, name, type, 'external') };
}
