// Explains a name that means nothing: a slip of the keys, a missing include, a missing `struct`.
import { NONSTANDARD_HEADER } from '../../environment';
import { isStandardHeader } from '../../errors/missing-headers';
import { type Advice, quote, reject, rewrite, unsupported } from '../../errors/rejection';
import { nearestName, respelling } from '../../errors/spelling';
import { type Token, closingIndex } from '../../preprocess/token';
import { typeName } from '../../types';
import { atAttribute } from '../declarations/attributes';
import { suggestTag } from '../declarations/tags';
import { operationNamed } from '../expressions/operations';
import { BASIC_TYPE_WORDS, STATEMENT_WORDS, isKeyword } from '../keywords';
import type { Parser } from '../parser';

const DECLARATION_SPELLINGS = [...BASIC_TYPE_WORDS, 'struct', 'union', 'enum', 'typedef', 'const', 'static', 'extern'];

/** Says so if the name belongs to something unsupported; else gives the include that would declare it. */
function libraryHelp(p: Parser, name: Token): Advice | undefined {
  const { library } = p.session.environment;
  const feature = library.unsupportedFeature(name.text);
  if (feature) unsupported(name, `${feature} (${name.text})`);
  const header = library.headerOf(name.text);
  // A variable of the program's may be named like a function, `time` or `index`. A real function is only passed on.
  const isMeant = !library.isNative(name.text) || [',', ')', ';'].includes(p.tokens[p.tokens.indexOf(name) + 1]?.text);
  if (header && isMeant) p.missingHeaders?.supply(p.file, header, name);
  if (!header || header === NONSTANDARD_HEADER) return undefined;
  if (!isStandardHeader(header) && (library.isNative(name.text) || library.sourceOf(name.text))) return undefined;
  const [line, start] = [`#include <${header}>`, Math.max(0, name.file.text.slice(0, name.start).search(/^#include/m))];
  const edits = [{ span: { file: name.file, start, end: start }, text: `${line}\n` }];
  return { help: `add ${line}`, suggestions: [{ title: `add ${line}`, edits }] };
}

function tagHelp(p: Parser, name: Token): Advice | undefined {
  const tag = p.scope.findTag(name.text);
  const tagged = tag ? typeName(tag.type) : p.definesTag(name.text) ? `struct ${name.text}` : undefined;
  return tagged
    ? rewrite(name, tagged, `write ${quote(tagged)}, or give it this name with a typedef first`)
    : undefined;
}

function visibleNames(p: Parser, isType: boolean): string[] {
  const names = p.scope.visibleNames().filter(([, binding]) => (binding.kind === 'typedef') === isType);
  // The program's own names come first, to win a tie.
  return names
    .sort(([, a], [, b]) => Number(a.span.file.isLibrary) - Number(b.span.file.isLibrary))
    .map(([name]) => name.replace(/^ps_/, ''));
}

export function rejectUndeclared(p: Parser, name: Token): never {
  if (p.namedType(name.text))
    reject(name, `expected an expression, but ${quote(name.text)} is a type`, { expected: 'an expression' });
  const operations = p.preprocessor.includesCore ? p.session.environment.core.operationNames : [];
  const candidates = [...visibleNames(p, false), ...p.preprocessor.macros.keys(), ...operations, ...STATEMENT_WORDS];
  const isInParentheses = p.tokens[p.position - 2]?.text === '(' && (p.at(')') || p.at('*'));
  reject(
    name,
    `${quote(name.text)} is not declared`,
    (isInParentheses ? tagHelp(p, name) : undefined) ??
      (name.text === 'null' ? respelling(name, ['NULL']) : libraryHelp(p, name)) ??
      respelling(name, isInParentheses ? [...candidates, ...visibleNames(p, true)] : candidates),
  );
}

export function rejectUnknownType(p: Parser, name = p.token): never {
  const quoted = quote(name.text);
  const binding = p.scope.find(name.text);
  if (binding && !binding.span.file.isLibrary)
    reject(name, `expected a type, but ${quoted} is a ${binding.kind}`, {
      ...tagHelp(p, name),
      notes: [{ message: 'declared here', span: binding.span }],
    });
  const isLoneParameter = name === p.token && p.previous.text === ',' && [',', ')'].includes(p.peek().text);
  const candidates = [...visibleNames(p, true), ...DECLARATION_SPELLINGS, ...STATEMENT_WORDS];
  reject(name, `${quoted} is not the name of a type`, {
    inCpp: tagHelp(p, name) && (p.peek().text === '(' ? 'constructors' : `the tag ${quoted} as the name of a type`),
    ...(tagHelp(p, name) ??
      (isLoneParameter ? { help: 'each parameter needs a type of its own' } : undefined) ??
      (/^[sS]tring$/.test(name.text)
        ? { help: 'a string in C is a char * or an array of char; in CS50, add #include <cs50.h>' }
        : undefined) ??
      libraryHelp(p, name) ??
      laterTypedefHelp(p, name) ??
      respelling(name, candidates) ?? { help: suggestTag(p.scope, name.text) }),
  });
}

/** For a name that a `typedef struct { … } NAME;` gives only further down. */
function laterTypedefHelp({ tokens, position }: Parser, name: Token): Advice | undefined {
  const { text } = name;
  const end = tokens.findIndex(
    (token, at) => at > position && token.text === text && tokens[at - 1].text === '}' && tokens[at + 1].text === ';',
  );
  if (end < 0) return undefined;
  let open = end - 1;
  for (let depth = 1; depth > 0 && open > 0;) {
    const brace = tokens[--open].text;
    depth += brace === '}' ? 1 : brace === '{' ? -1 : 0;
  }
  const [keyword, tag] = [tokens[open - 2]?.text, tokens[open - 1]?.text];
  const start = 'its typedef ends below this line';
  if (keyword === 'struct' || keyword === 'union')
    return rewrite(name, `${keyword} ${tag}`, `${start}; until then use its tag, as in '${keyword} ${tag} *'`);
  if (open > position || tag === 'enum') return { help: `${start}: move it above` };
  const uses = tokens.slice(open, end).filter((token) => token.text === text);
  const edits = [tokens[open - 1], ...uses].map((span) => ({ span, text: `${tag} ${text}` }));
  return {
    help: `${start}, so it needs a tag: start with 'typedef ${tag} ${text} {', and write '${tag} ${text} *' here`,
    suggestions: [{ title: `give the ${tag} the tag ${text}, and use that inside it`, edits }],
  };
}

/** Where a type may be left out: whether the next name is followed by what follows a type. */
export function looksLikeUnknownType(p: Parser): boolean {
  const next = p.peek();
  return (
    p.atName() && (next.text === '*' || (next.kind === 'name' && next.text !== '__attribute__' && next.text !== 'asm'))
  );
}

/** At the start of a statement, `Node *n` or `Node n` with no such type. */
export function rejectUnknownLocalType(p: Parser): void {
  const { text } = p.token;
  if (!looksLikeUnknownType(p) || p.scope.find(text) || ['true', 'false'].includes(text)) return;
  const isProduct =
    p.peek().text === '*' && (p.peek(2).kind === 'number' || p.scope.find(p.peek(2).text)?.kind === 'variable');
  const isStatementWord = !p.scope.findTag(text) && nearestName(text, ['return', 'else', 'case', 'goto']);
  if (!isProduct && !isStatementWord && !operationNamed(p, text) && !isKeyword(p.peek().text)) rejectUnknownType(p);
  if (DECLARATION_SPELLINGS.includes(p.peek().text)) rejectUnknownType(p);
}

/** `whlie (x) { … }` and `fro (;;)` start as calls do, but no call is followed by a brace or holds a semicolon. */
export function rejectMisspeltKeyword(p: Parser): void {
  const { token: name, tokens, position } = p;
  if (p.peek().text !== '(' || !p.atName() || p.scope.find(name.text)) return;
  const keyword = /^el(se)?if$/.test(name.text) ? 'else if' : nearestName(name.text, ['if', 'for', 'while', 'switch']);
  const close = keyword ? closingIndex(tokens, position + 1) : -1;
  if (close < 0 || p.definesFunction(name.text)) return;
  const next = tokens[close + 1];
  if (
    next.text === '{' ||
    next.kind === 'name' ||
    (keyword === 'for' && tokens.slice(position, close).some(({ text }) => text === ';'))
  )
    reject(name, `${quote(name.text)} is not declared`, rewrite(name, `${keyword}`, `did you mean '${keyword}'?`));
}

/** For what starts with no type at file scope. It returns only if that can be a declaration with an implicit `int`. */
export function rejectOutsideFunction(p: Parser): void {
  const { token } = p;
  const next = p.peek();
  if (atAttribute(p) || p.at('*') || (p.at('(') && next.text === '*' && p.previous.text !== '}')) return;
  if (p.at('}')) reject(token, "this '}' has no matching '{'");
  if (p.at('{') && p.previous.text === ';' && p.tokens[p.position - 2]?.text === ')')
    reject(p.previous, "this ';' parts a function from its body", {
      help: 'remove it',
      suggestions: [{ title: "take away the ';'", edits: [{ span: p.previous, text: '' }] }],
    });
  const isCall =
    next.text === '(' &&
    (p.peek(2).kind !== 'name'
      ? p.peek(2).text !== ')'
      : p.scope.find(p.peek(2).text)?.kind === 'variable' &&
        p.tokens[closingIndex(p.tokens, p.position + 1) + 1].text === ';');
  const isUse =
    ['.', '->', '++', '--', '+=', '-='].includes(next.text) || (next.text === '[' && p.scope.find(token.text));
  if (STATEMENT_WORDS.includes(token.text) || (p.atName() && (isCall || isUse)))
    reject(token, 'a statement cannot stand outside a function', {
      help: p.previous.text === '}' ? "check for one '}' too many above this line" : 'move it into main',
    });
  if (!p.atName()) p.rejectExpecting('a declaration');
}
