// A missing or extra brace shows far from its place. The indentation usually tells where it belongs.
import { reject } from '../../errors/rejection';
import { STARTS_LINE, type Token } from '../../preprocess/token';
import type { Parser } from '../parser';

/** How many more `{` than `}` the text has. */
export function braceBalance(p: Parser): number {
  return (p.braceBalance ??= p.tokens.reduce((sum, { text }) => sum + (text === '{' ? 1 : text === '}' ? -1 : 0), 0));
}

/** Rejects if the file has more `{` than `}`. `at` is the token at which that came to light. */
export function rejectUnclosedBrace(p: Parser, at: Token): void {
  if (braceBalance(p) <= 0) return;
  const position = p.tokens.indexOf(at);
  const { opener, before } = likelyUnclosed(p.tokens.slice(0, position)) ?? { opener: at, before: position };
  p.seek(before);
  reject(p.gap(), "expected '}' here", { expected: '}', notes: [{ message: "to match this '{'", span: opener }] });
}

function indentationOf({ file, start }: Token): number {
  const line = file.text.slice(file.text.lastIndexOf('\n', start - 1) + 1, start);
  return /^[ \t]*/.exec(line)![0].replaceAll('\t', '    ').length;
}

/** The `{` of the last open function whose indented lines end without a `}`, else the innermost one that is open. */
function likelyUnclosed(tokens: Token[]): { opener: Token; before: number } | undefined {
  const open: { opener: Token; indentation: number; isIndented: boolean }[] = [];
  let suspect: { opener: Token; before: number } | undefined;
  let indentation = 0;
  tokens.forEach((token, at) => {
    const block = open.at(-1);
    if (token.flags & STARTS_LINE) {
      indentation = indentationOf(token);
      const isLabel = token.text === 'case' || tokens[at + 1]?.text === ':';
      const isOutdented = block && indentation < block.indentation + (token.text === '}' ? 0 : 1);
      if (block?.isIndented && isOutdented && !isLabel) suspect ??= { opener: block.opener, before: at };
      if (block && indentation > block.indentation) block.isIndented = true;
    }
    if (token.text === '{') open.push({ opener: token, indentation, isIndented: false });
    else if (token.text === '}') open.pop();
    if (open.length === 0) suspect = undefined;
  });
  const innermost = open.at(-1);
  return suspect ?? (innermost && { opener: innermost.opener, before: tokens.length });
}
