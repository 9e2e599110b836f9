// The names after `struct`, `union` and `enum`.
import { tagAdvice } from '../../check/values';
import { type Advice, quote, reject } from '../../errors/rejection';
import { nearestName } from '../../errors/spelling';
import type { Token } from '../../preprocess/token';
import { textOf } from '../../source';
import type { Parser } from '../parser';
import type { Scope, Tag } from '../scope';

function keywordOf({ type }: Tag): string {
  return type.kind === 'integer' ? 'enum' : type.record.isUnion ? 'union' : 'struct';
}

/** The tag that `keyword name` means, made with `create` if it is new. The next token tells if it is being defined. */
export function resolveTag(p: Parser, keyword: string, name: Token, create: () => Tag['type']): Tag {
  const isDefinition = p.at('{');
  const isDeclaration = isDefinition || (p.at(';') && [';', '{', '}'].includes(p.tokens[p.position - 3]?.text ?? ';'));
  let tag = isDeclaration ? p.scope.tags?.get(name.text) : p.scope.findTag(name.text);
  const clashes = tag && (keywordOf(tag) !== keyword || (isDefinition && tag.isDefined));
  if (tag && clashes && tag.span.file.isLibrary && !name.file.isLibrary) tag = undefined;
  else if (tag && clashes && name.file.isLibrary && !tag.span.file.isLibrary)
    return { type: create(), span: name, isDefined: isDefinition };
  else if (tag && clashes) {
    const notes = [{ message: 'first declared here', span: tag.span }];
    if (keywordOf(tag) !== keyword)
      reject(
        name,
        `${quote(name.text)} is the tag of ${quote(`${keywordOf(tag)} ${name.text}`)}, so ${quote(keyword)} does not fit`,
        { notes },
      );
    reject(name, `${quote(`${keyword} ${name.text}`)} is defined twice`, { notes, help: includedTwice(name, tag) });
  }
  if (!tag) {
    tag = { type: create(), span: name, isDefined: false };
    const { scope } = p;
    (scope.tags ??= new Map<string, Tag>()).set(name.text, tag);
    if (tag.type.kind === 'record' && !isDefinition)
      tagAdvice.set(tag.type.record, () => likelyMeaning(scope, keyword, name));
  }
  if (isDefinition) Object.assign(tag, { isDefined: true, span: name });
  return tag;
}

function likelyMeaning(scope: Scope, keyword: string, first: Token): Advice | undefined {
  const name = first.text;
  const named = scope.find(name);
  if (named?.kind === 'typedef' && named.type.kind === 'record' && named.type.record.tag !== name)
    return {
      help: `${quote(name)} is the name of a typedef, not a tag: start its definition with 'typedef ${keyword} ${name} {'`,
    };
  const meant = nearestTag(scope, name);
  return (
    meant && {
      help: `did you mean ${meant.text}?`,
      suggestions: [
        {
          title: `write ${keyword} ${textOf(meant.span)} here too`,
          edits: [{ span: first, text: textOf(meant.span) }],
        },
        { title: `define it as ${keyword} ${name}`, edits: [{ span: meant.span, text: name }] },
      ],
      notes: [
        { message: `${quote(`${keyword} ${name}`)} is named here, and has no definition`, span: first },
        { message: `the one that is defined is spelt ${meant.text}`, span: meant.span },
      ],
    }
  );
}

function nearestTag(scope: Scope, name: string): { text: string; span: Tag['span'] } | undefined {
  const defined = new Map(scope.visibleTags().filter(([, tag]) => tag.isDefined));
  const nearest = nearestName(name, defined.keys());
  const tag = defined.get(nearest ?? '');
  return tag && { text: `'${keywordOf(tag)} ${nearest}'`, span: tag.span };
}

export function suggestTag(scope: Scope, name: string): string | undefined {
  const meant = nearestTag(scope, name);
  return meant && `did you mean ${meant.text}?`;
}

/** The help for a definition that clashes with itself. */
export function includedTwice(name: Token, earlier: Pick<Tag, 'span'>): string | undefined {
  const isSamePlace = name.file === earlier.span.file && name.start === earlier.span.start;
  return isSamePlace ? `${name.file.path} is included twice: start it with #pragma once` : undefined;
}
