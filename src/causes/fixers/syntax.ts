// Edits for text that does not compile: those that the compiler suggests, a missing `;`, and a missing prototype.
import { type Diagnostic, type Span, type Suggestion, textOf } from '../../lang/source';
import { insertAt } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';

export function syntaxFixes({ suggestions = [], expected, span, help, message }: Diagnostic): Candidate[] {
  const candidate = ({ title, edits }: Suggestion, cause: Span): Candidate => ({
    title,
    edits,
    cause,
    why: help ?? message,
    support: Support.Shown,
  });
  const gap = span.file.text.slice(0, span.start).trimEnd().length;
  const semicolon = expected?.includes(';') ? [{ title: "add the ';'", edits: [insertAt(span.file, gap, ';')] }] : [];
  return [
    ...[...suggestions, ...semicolon].map((each) =>
      candidate(each, each.edits[0].text.startsWith('#') ? span : each.edits[0].span),
    ),
    ...prototypeFor(span).map((each) => candidate(each, span)),
  ];
}

/** If `span` names a function that is called above its definition. There is no tree yet, so this reads the text. */
function prototypeFor(span: Span): Suggestion[] {
  const [name, { file }] = [textOf(span), span];
  const heading =
    /^\w+$/.test(name) && new RegExp(`^(\\w[\\w \\t*]*[\\s*]${name}\\s*\\([^()]*\\))\\s*\\{`, 'm').exec(file.text);
  const call = heading && new RegExp(`^[ \\t]+.*\\b${name}\\s*\\(`, 'm').exec(file.text.slice(0, heading.index));
  const caller = call && [...file.text.slice(0, call.index).matchAll(/^\w.*\(/gm)].at(-1);
  if (!heading || !caller) return [];
  return [
    {
      title: `declare ${name}() above its first call`,
      edits: [insertAt(file, caller.index, `${heading[1].replace(/\s+/g, ' ')};\n\n`)],
    },
  ];
}
