// What a file defines, read without compiling it: fast, and tolerant of text that is being typed.
import { LIMITS } from '../lang/errors/rejection';
import { type DefinitionShape, findDefinitions } from '../lang/parse/definitions';
import { isKeyword } from '../lang/parse/keywords';
import { tokenize } from '../lang/preprocess/lexer';
import { STARTS_LINE, type Token } from '../lang/preprocess/token';
import { type SourceFile, placeAt, placeOf } from '../lang/source';

export interface OutlineFunction {
  name: string;
  isStatic: boolean;
  /** Offsets into the text. */
  start: number;
  nameStart: number;
  end: number;
  /** Of the name, from 1. */
  line: number;
  column: number;
  firstLine: number;
  lastLine: number;
  /** The `// @visualize CALL` comments above it. */
  visualize: { call: string; line: number }[];
}

export interface Outline {
  functions: OutlineFunction[];
  /** The functions and globals that other files can use. */
  defined: Set<string>;
}

const VISUALIZE_COMMENT = /^[ \t]*(?:\/\/+|\/?\*+)[ \t]*@visualize[ \t]+(.*)$/gm;

export function outline(text: string): Outline {
  // Every offset stays as it is.
  const file: SourceFile = {
    path: '',
    text: text.replace(/\r\n?/g, (end) => '\n'.padStart(end.length)),
    isLibrary: false,
  };
  const result: Outline = { functions: [], defined: new Set() };
  const code = withoutDirectives(tokenize(file, LIMITS.tokens));
  let next = 0;
  for (const shape of findDefinitions(code)) {
    noteGlobals(code.slice(next, shape.first), result);
    const described = describeFunction(file, code, shape);
    result.functions.push(described);
    if (!described.isStatic) result.defined.add(described.name);
    next = shape.last + 1;
  }
  noteGlobals(code.slice(next), result);
  return result;
}

/** Also leaves out what `#if 0` hides. Both sides of any other condition stay. */
function withoutDirectives(tokens: Token[]): Token[] {
  const code: Token[] = [];
  let hiddenDepth = 0;
  for (let at = 0; at < tokens.length;) {
    const start = at++;
    if (tokens[start].text !== '#' || !(tokens[start].flags & STARTS_LINE)) {
      if (hiddenDepth === 0) code.push(tokens[start]);
      continue;
    }
    while (at < tokens.length && !(tokens[at].flags & STARTS_LINE)) at++;
    const [name, ...line] = tokens.slice(start + 1, at);
    const directive = name?.text ?? '';
    if (hiddenDepth > 0) {
      if (directive.startsWith('if')) hiddenDepth++;
      else if (directive === 'endif' || (hiddenDepth === 1 && directive.startsWith('el'))) hiddenDepth--;
    } else if (directive === 'if' && line.length === 1 && line[0].text === '0') hiddenDepth = 1;
  }
  return code;
}

function describeFunction(file: SourceFile, code: Token[], shape: DefinitionShape): OutlineFunction {
  const [{ start }, name, { end }] = [code[shape.first], code[shape.name], code[shape.last]];
  const gapStart = code[shape.first - 1]?.end ?? 0;
  const visualize = [...file.text.slice(gapStart, start).matchAll(VISUALIZE_COMMENT)]
    .map((match) => ({
      call: match[1].trimEnd().replace(/\*\/$/, '').trimEnd().replace(/;$/, ''),
      line: placeAt(file, gapStart + match.index).line,
    }))
    .filter(({ call }) => call !== '');
  const { line, column } = placeOf(name);
  return {
    name: name.text,
    isStatic: code.slice(shape.first, shape.name).some((token) => token.text === 'static'),
    start,
    nameStart: name.start,
    end,
    line,
    column,
    firstLine: placeAt(file, start).line,
    lastLine: placeAt(file, end).line,
    visualize,
  };
}

/** `tokens` are the declarations between two functions. */
function noteGlobals(tokens: Token[], result: Outline): void {
  let depth = 0;
  let isDefinition = true;
  let isInInitializer = false;
  tokens.forEach(({ kind, text }, at) => {
    if ('([{'.includes(text)) depth++;
    else if (')]}'.includes(text)) depth = Math.max(depth - 1, 0);
    else if (depth === 0 && text === '=') isInInitializer = true;
    else if (depth === 0 && (text === ',' || text === ';')) {
      isInInitializer = false;
      isDefinition ||= text === ';';
    } else if (depth === 0 && ['static', 'extern', 'typedef'].includes(text)) isDefinition = false;
    else if (kind === 'name' && isDefinition && !isInInitializer && namesVariable(tokens, at, depth))
      result.defined.add(text);
  });
}

function namesVariable(tokens: Token[], at: number, depth: number): boolean {
  const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
  if (isKeyword(tokens[at].text) || ['struct', 'union', 'enum', ';', undefined].includes(before)) return false;
  if (depth === 0) return [';', ',', '=', '['].includes(after);
  return depth === 1 && before === '*' && tokens[at - 2]?.text === '(';
}
