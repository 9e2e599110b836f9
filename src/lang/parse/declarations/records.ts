// Structs and unions.
import { type Alignment, type Member, layOut } from '../../check/layout';
import { fieldsByName, isComplete, isVariablyModified, quoteType } from '../../check/type-rules';
import { rejectIncomplete } from '../../check/values';
import { quote, reject, unsupported } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Span } from '../../source';
import { type RecordDefinition, type RecordType, type Type, sizeOf, typeName } from '../../types';
import { integerConstantExpression } from '../expressions/expressions';
import type { Parser } from '../parser';
import { recovering } from '../recovery/recovery';
import { rejectUnknownType } from '../recovery/unknown-names';
import { attributes } from './attributes';
import { staticAssertion } from './declarations';
import { checkObjectSize, declarator } from './declarators';
import { type Specifiers, specifiers, startsDeclaration } from './specifiers';
import { resolveTag } from './tags';

interface WrittenMember extends Member {
  span: Span;
}

/** record-specifier: ( 'struct' | 'union' ) attributes tag? ( '{' member-declaration* '}' attributes )? */
export function recordSpecifier(p: Parser): Type {
  const keyword = p.advance();
  const alignment: Alignment = {};
  attributes(p, alignment);
  const name = p.at('{') ? undefined : p.expectName(`a name or '{' after '${keyword.text}'`);
  const create = (): RecordType => {
    const record: RecordDefinition = { isUnion: keyword.text === 'union', tag: name?.text, size: 0, align: 1 };
    if (p.scope === p.fileScope) p.session.linkage.records.push(record);
    return { kind: 'record', record };
  };
  const core = name && keyword.text === 'struct' && coreStruct(p, name);
  if (core) return core;
  const type = name ? (resolveTag(p, keyword.text, name, create).type as RecordType) : create();
  if (!p.at('{')) return type;

  const members = memberList(p, type.record);
  const packing = p.preprocessor.pragmas.packingAt(p.position - 1);
  attributes(p, alignment);
  layOut(type.record, members, alignment, packing);
  checkObjectSize(type.record.size, name ?? keyword);
  return type;
}

/** `struct Node` means the core's, unless the program has such a tag anywhere. */
function coreStruct(p: Parser, name: Token): Type | undefined {
  const type = p.scope.findTag(name.text) ? undefined : p.coreType(name.text);
  if (!type || p.at(';')) return undefined;
  return p.definesTag(name.text) ? undefined : type;
}

function memberList(p: Parser, record: RecordDefinition): WrittenMember[] {
  const open = p.advance();
  p.enter('declarations');
  const members: WrittenMember[] = [];
  while (!p.at('}') && !p.atEnd()) {
    if (p.word() === '_Static_assert') staticAssertion(p);
    else if (!p.accept(';')) recovering(p, () => memberDeclaration(p, members));
  }
  p.leave('declarations');
  p.expectClosing('}', open);
  checkMembers(members, record);
  return members;
}

/** member-declaration: specifiers ( member-declarator ( ',' member-declarator )* )? ';' */
function memberDeclaration(p: Parser, members: WrittenMember[]): void {
  if (!startsDeclaration(p) && p.atName()) rejectUnknownType(p);
  if (!startsDeclaration(p) && !p.at('[')) p.rejectExpecting("a field or '}'");
  const common = specifiers(p, false);
  const { type, first } = common;
  if (p.at(';')) {
    const isAnonymous = type.kind === 'record' && type.record.tag === undefined && type.alias === undefined;
    if (isAnonymous) members.push({ name: '', type, span: first, align: common.align });
    else p.warn(p.spanFrom(first), 'this declares no field', 'give it a name');
  } else {
    do members.push(memberDeclarator(p, common));
    while (p.accept(','));
  }
  if (p.at('='))
    reject(p.token, 'a field cannot have a starting value in C', {
      help: 'set it where a struct of this type is made',
      inCpp: 'a starting value for a field',
    });
  if (p.at('}')) p.warn(p.gap(), "expected ';' after the last field");
  else p.expect(';', 'after this field');
}

/** member-declarator: declarator | declarator? ':' constant-expression */
function memberDeclarator(p: Parser, common: Specifiers): WrittenMember {
  const { name, type, isPacked, align } = p.at(':') ? { ...common, name: undefined } : declarator(p, common, 'static');
  const member: WrittenMember = { name: name?.text ?? '', type, span: name ?? p.token, isPacked, align };
  const what = name ? `the field ${quote(name.text)}` : 'this field';
  if (type.kind === 'function')
    reject(member.span, `${what} cannot be a function`, {
      help: `a pointer to one is written (*${member.name})(…)`,
      inCpp: 'member functions',
    });
  if (isVariablyModified(type)) {
    if (p.function && !p.function.isTopLevel) unsupported(member.span, 'variable-length arrays inside a struct');
    reject(member.span, `the length of ${what} must be a constant`, { help: 'name a constant with #define or enum' });
  }
  if (type.kind === 'record' && !isComplete(type) && p.scope.findTag(type.record.tag ?? '')?.isDefined)
    reject(member.span, `${quoteType(type)} cannot contain itself`, {
      help: `make the field a pointer: ${typeName(type, `*${member.name}`)}`,
    });
  if (type.kind !== 'array' && !isComplete(type)) rejectIncomplete(member.span, type, `declare ${what}`);
  if (p.accept(':')) {
    const { value, span } = integerConstantExpression(p, 'the width of a bit-field');
    if (type.kind !== 'integer') reject(member.span, `a bit-field must have an integer type, not ${quoteType(type)}`);
    const [least, most] = [name ? 1 : 0, type.name === '_Bool' ? 1 : sizeOf(type) * 8];
    if (value < least || value > most) reject(span, `the width of ${what} must be from ${least} to ${most}`);
    member.width = Number(value);
    attributes(p, member);
  }
  return member;
}

function checkMembers(members: WrittenMember[], record: RecordDefinition): void {
  const names = new Set<string>();
  members.forEach(({ name, type, span }, index) => {
    if (!isComplete(type) && (record.isUnion || index === 0 || index < members.length - 1))
      reject(span, `the array ${quote(name)} needs a length`, {
        help: 'only the last field of a struct with other fields can be left without one',
      });
    for (const each of name ? [name] : type.kind === 'record' ? fieldsByName(type.record).keys() : []) {
      if (names.has(each)) reject(span, `there are two fields named ${quote(each)}`);
      names.add(each);
    }
  });
}
