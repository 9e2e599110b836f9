// The extent and the names of a declaration or statement that does not parse, told from its brackets alone.
import { STARTS_LINE, type Token, closingIndex } from '../../preprocess/token';
import type { Diagnostic } from '../../source';
import { STATEMENT_WORDS, isIdentifier } from '../keywords';
import type { Parser } from '../parser';

const TAG_WORDS = ['struct', 'union', 'enum'];

/** The index behind the item that starts at `first`, or -1 if its brackets leave that in doubt. */
export function endOfItem(tokens: Token[], first: number): number {
  let [parentheses, openLoops] = [0, 0];
  let hasValue = false;
  for (let at = first; tokens[at].kind !== 'end'; at++) {
    const { text } = tokens[at];
    if (text === '(' || text === '[') parentheses++;
    else if (text === ')' || text === ']') parentheses--;
    else if (text === 'do') openLoops++;
    else if (text === '=' && parentheses === 0) hasValue = true;
    else if (text === '}') return parentheses === 0 && at > first ? at : -1;
    else if (text === '{') {
      const isBody = !hasValue && !opensType(tokens, at);
      const open = at;
      at = closingIndex(tokens, open);
      if (at < 0 || !isAligned(tokens, first, open, at)) return -1;
      if (!isBody || (parentheses > 0 && [')', ','].includes(tokens[at + 1].text))) continue;
    }
    const hasFor = (): boolean => tokens.slice(first, at).some((token) => token.text === 'for');
    if (text === 'for' && !hasLoopHead(tokens, at)) return -1;
    const isInHead = parentheses > 0 && text === ';' && hasFor();
    if ((text !== ';' && text !== '{') || isInHead) continue;
    if (parentheses !== 0 && !(tokens[at + 1].flags & STARTS_LINE)) return -1;
    const next = tokens[at + 1].text;
    if (next !== 'else' && !(next === 'while' && openLoops-- > 0)) return at + 1;
    [hasValue, parentheses] = [false, 0];
  }
  return tokens.length - 1;
}

function hasLoopHead(tokens: Token[], keyword: number): boolean {
  const close = tokens[keyword + 1].text === '(' ? closingIndex(tokens, keyword + 1) : -1;
  return close > 0 && tokens.slice(keyword, close).filter(({ text }) => text === ';').length === 2;
}

function opensType(tokens: Token[], open: number): boolean {
  return open > 0 && (isIdentifier(tokens[open - 1]) || TAG_WORDS.includes(tokens[open - 1].text));
}

/** Braces can balance and still be misplaced. Then one that starts a line is not below the start of its item. */
function isAligned(tokens: Token[], first: number, open: number, close: number): boolean {
  const indentationOf = ({ file, start }: Token): number =>
    file.text.slice(file.text.lastIndexOf('\n', start - 1) + 1, start + 1).search(/\S/);
  const closer = tokens[close];
  return (
    !(closer.flags & STARTS_LINE) || [first, open].some((at) => indentationOf(tokens[at]) === indentationOf(closer))
  );
}

/** What the tokens from `first` to before `end` may have been meant to declare. Too many is safer than too few. */
export function declaredNames(p: Parser, first: number, end: number, { expected }: Diagnostic): string[] {
  const { tokens } = p;
  const item = tokens.slice(first, end);
  const open = item.findIndex(({ text }) => text === '{');
  // A type's definition: its tag, its fields and its other names.
  if (open > 0 && opensType(item, open) && !isStatement(tokens[first]))
    return item.filter(isIdentifier).map(({ text }) => text);
  const names: string[] = [];
  let isDeclaring = !isStatement(tokens[first]) && !startsExpression(p, first);
  const isDeclaration = isDeclaring;
  for (let at = first; at < end; at++) {
    const { text } = tokens[at];
    const [before, after] = [tokens[at - 1]?.text, tokens[at + 1].text];
    if (isIdentifier(tokens[at])) {
      const isTag = TAG_WORDS.includes(before);
      const isUnknown = !isTag && !p.scope.find(text) && before !== '.' && before !== '->';
      // After an error of syntax, a declaration may hide anywhere. A label can.
      if ((isUnknown && expected !== undefined) || (after === ':' && /^[;{}]$/.test(before))) names.push(text);
      else if (isDeclaring && !isTag && !p.namedType(text)) names.push(text);
    } else if (text === '=') isDeclaring = false;
    else if (text === ',' || text === ';') isDeclaring = isDeclaration;
    else if (text === '[' || (text === '(' && after !== '*') || text === '{') {
      const close = expected === undefined || text === '{' ? closingIndex(tokens, at) : -1;
      if (close > 0 && close < end) at = close;
    }
  }
  return names;
}

const isStatement = ({ text }: Token): boolean => STATEMENT_WORDS.includes(text);

function startsExpression({ tokens, scope }: Parser, first: number): boolean {
  const [{ kind, text }, next] = [tokens[first], tokens[first + 1]];
  const meaning = next.kind === 'name' || next.text === '*' ? undefined : scope.find(text)?.kind;
  return kind !== 'name' || meaning === 'variable' || meaning === 'function';
}
