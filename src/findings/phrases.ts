// Small pieces of English that findings share.
import { type Span, placeOf, textOf } from '../lang/source';
import { type Type, typeName } from '../lang/types';
import type { Site } from '../machine/bytecode/bytecode';
import { nameOf } from '../text/paths';

const LONGEST_QUOTE = 70;

export function quote(span: Span): string {
  const text = textOf(span);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text;
}

/** A type as a noun that can be counted. */
export function nounFor(type: Type): string {
  if (type.kind === 'array') return 'row';
  return type.kind === 'pointer' && !type.alias ? 'pointer' : typeName({ ...type, isConst: false });
}

/** "line 20", with the file where that is not the one of `from`. */
export function lineOf(span: Span, from: Span): string {
  const { file, line } = placeOf(span);
  return span.file.path === from.file.path ? `line ${line}` : `line ${line} of ${nameOf(file)}`;
}

/** ", in push()", or nothing at a sketch's top level. */
export function inFunction({ routine }: Site): string {
  return routine.symbol.definition?.isTopLevel ? '' : `, in ${routine.symbol.name}()`;
}
