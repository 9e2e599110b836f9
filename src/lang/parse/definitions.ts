// Finds function definitions by their shape alone, so it also works on text that does not compile.
import { STARTS_LINE, type Token } from '../preprocess/token';
import { STATEMENT_WORDS, isKeyword } from './keywords';

/** Indexes of tokens. */
export interface DefinitionShape {
  first: number;
  name: number;
  open: number;
  /** The closing brace, or the last token before the next definition where that is missing. */
  last: number;
}

/** The most tokens from a function's name to its body. It keeps the search linear. */
const LONGEST_HEAD = 512;

export function findDefinitions(tokens: readonly Token[]): DefinitionShape[] {
  const definitions: DefinitionShape[] = [];
  let current: DefinitionShape | undefined;
  let depth = 0;
  let first = 0;
  let lineStart = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.flags & STARTS_LINE) lineStart = at;
    if (token.text === '{') depth++;
    else if (token.text === '}' && depth > 0) depth--;
    if (depth === 0 && (token.text === '}' || token.text === ';')) {
      if (current) current.last = at;
      current = undefined;
      first = at + 1;
    }
    if (token.kind !== 'name' || tokens[at + 1]?.text !== '(' || isKeyword(token.text)) continue;
    if (depth === 0 && STATEMENT_WORDS.includes(tokens[first].text)) continue;
    // Inside braces, only a typed head at the left margin counts: it shows that a closing brace is missing.
    if (depth > 0 && !(lineStart < at && isTypeAtMargin(tokens, lineStart, at))) continue;
    const open = bodyIndex(tokens, at + 1);
    if (open < 0) continue;
    if (depth > 0) first = lineStart;
    if (current) current.last = first - 1;
    definitions.push((current = { first, name: at, open, last: tokens.length - 1 }));
    depth = 1;
    at = open;
  }
  return definitions;
}

function isTypeAtMargin(tokens: readonly Token[], from: number, to: number): boolean {
  const { file, start, text } = tokens[from];
  if (to - from > 8 || file.text[start - 1] !== '\n' || text === 'else' || text === 'do') return false;
  return tokens.slice(from, to).every((token) => token.kind === 'name' || token.text === '*');
}

/** The `{` of the body, if the parameters that start at `open` belong to a definition; else -1. */
function bodyIndex(tokens: readonly Token[], open: number): number {
  const end = Math.min(tokens.length, open + LONGEST_HEAD);
  // In `Node (*f(int))(void)` it is f that is defined, not Node.
  if (tokens[open + 1]?.text === '*') return -1;
  let at = open;
  let isNameList = true;
  for (let depth = 0; at === open || depth > 0; at++) {
    if (at === end || tokens[at].text === ';' || tokens[at].text === '{') return -1;
    const { text, kind } = tokens[at];
    depth += text === '(' ? 1 : text === ')' ? -1 : 0;
    if (at > open && depth > 0)
      isNameList &&= (at - open) % 2 === 1 ? kind === 'name' && !isKeyword(text) : text === ',';
  }
  if (tokens[at]?.text === '{') return at;
  const isOldStyle = isNameList && at > open + 2 && tokens[at]?.kind === 'name';
  if (!isOldStyle && !(tokens[at]?.text === ')' && tokens[open - 2]?.text === '*')) return -1;
  for (let isPastDeclaration = false; at < end; at++) {
    const { text } = tokens[at];
    if (text === '{') return isOldStyle === (tokens[at - 1].text === ';') ? at : -1;
    if (text === '=' || text === '}' || (text === ';' && !isOldStyle)) return -1;
    // Each declaration of an old-style head names a parameter.
    if (text === ';' && !isPastDeclaration) return -1;
    if (text === ';') isPastDeclaration = false;
    else isPastDeclaration ||= isOldStyle && namesParameter(tokens, open, text);
  }
  return -1;
}

function namesParameter(tokens: readonly Token[], open: number, name: string): boolean {
  for (let at = open + 1; tokens[at - 1].text !== ')'; at += 2) if (tokens[at].text === name) return true;
  return false;
}
