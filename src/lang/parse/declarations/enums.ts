import { integerConstant, wrapInteger } from '../../check/constants';
import type { Alignment } from '../../check/layout';
import { quoteType } from '../../check/type-rules';
import { quote, reject } from '../../errors/rejection';
import {
  type Enumeration,
  INT,
  type IntegerType,
  LONG,
  SHORT,
  SIGNED_CHAR,
  type Type,
  UNSIGNED,
  UNSIGNED_CHAR,
  UNSIGNED_LONG,
  UNSIGNED_SHORT,
} from '../../types';
import { integerConstantExpression } from '../expressions/expressions';
import type { Parser } from '../parser';
import { attributes } from './attributes';
import { bind } from './bindings';
import { specifiers, startsTypeName } from './specifiers';
import { resolveTag } from './tags';

const USUAL_TYPES = [UNSIGNED, INT, UNSIGNED_LONG, LONG];
const PACKED_TYPES = [UNSIGNED_CHAR, SIGNED_CHAR, UNSIGNED_SHORT, SHORT, ...USUAL_TYPES];

const fits = (value: bigint, type: IntegerType): boolean => wrapInteger(value, type) === value;

/** enum-specifier: 'enum' attributes tag? ( ':' specifiers )? ( '{' enumerator ( ',' enumerator )* ','? '}' )? */
export function enumSpecifier(p: Parser): Type {
  p.advance();
  const alignment: Alignment = {};
  attributes(p, alignment);
  const name = p.at('{') || p.at(':') ? undefined : p.expectName("a name or '{' after 'enum'");
  const fixed = fixedType(p);
  const create = (): IntegerType => ({ ...(fixed ?? UNSIGNED), enumeration: { tag: name?.text, members: [] } });
  const type = name ? (resolveTag(p, 'enum', name, create).type as IntegerType) : create();
  if (name && !p.at('{')) return type;

  const enumeration = type.enumeration!;
  const open = p.expect('{');
  p.enter('declarations');
  do enumerator(p, enumeration, fixed);
  while (p.accept(',') && !p.at('}'));
  p.leave('declarations');
  if (p.atName()) p.expect(',');
  p.expectClosing('}', open);
  attributes(p, alignment);
  const candidates = alignment.isPacked ? PACKED_TYPES : USUAL_TYPES;
  const underlying = fixed ?? candidates.find((each) => enumeration.members.every(({ value }) => fits(value, each)));
  // In place, for declarations that named the tag before this definition.
  return Object.assign(type, underlying ?? LONG);
}

function fixedType(p: Parser): IntegerType | undefined {
  if (!p.at(':') || !startsTypeName(p, p.peek())) return undefined;
  p.advance();
  p.enter('declarations');
  const { type, first } = specifiers(p, false);
  p.leave('declarations');
  if (type.kind !== 'integer') reject(first, `an enum needs an integer type, not ${quoteType(type)}`);
  return { kind: 'integer', name: type.name, size: type.size, signed: type.signed };
}

/** enumerator: name attributes ( '=' constant-expression )? */
function enumerator(p: Parser, { members }: Enumeration, fixed: IntegerType | undefined): void {
  const name = p.expectName('the name of a constant');
  attributes(p);
  const previous = members.at(-1)?.value ?? -1n;
  const value = p.accept('=') ? integerConstantExpression(p, `the value of ${quote(name.text)}`).value : previous + 1n;
  const type = (fixed ? [fixed] : [INT, UNSIGNED, LONG, UNSIGNED_LONG]).find((each) => fits(value, each));
  if (!type) reject(name, `the value of ${quote(name.text)} does not fit in its enum`);
  members.push({ name: name.text, value });
  bind(p, name, { kind: 'constant', span: name, value: integerConstant(value, type, name) });
}
