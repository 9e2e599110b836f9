// What `#define` defines.
import { quote, reject } from '../errors/rejection';
import type { Span } from '../source';
import { FOLLOWS_SPACE, type Token, closingIndex, spell } from './token';

export interface Macro {
  readonly name: string;
  readonly span?: Span;
  /** Each name's position. Missing for an object-like macro. */
  readonly parameters?: Map<string, number>;
  readonly isVariadic?: boolean;
  readonly body: readonly Token[];
  /** For `__LINE__` and its kin: the text of the one token that this use stands for. */
  readonly compute?: (use: Span) => string;
  /** While its expansion is being read, its name is not expanded again. */
  isExpanding?: boolean;
  /** The body of an object-like macro, as it was last placed. */
  latest?: { use: Span; tokens: Token[] };
}

/** `line` is what follows `#define`. */
export function parseMacro(directive: Token, line: Token[]): Macro {
  const name = macroName(directive, line);
  if (name.text === 'defined') reject(name, "'defined' cannot be the name of a macro");
  const isFunctionLike = line[1]?.text === '(' && !(line[1].flags & FOLLOWS_SPACE);
  if (!isFunctionLike) return checked({ name: name.text, span: name, body: line.slice(1) });

  const parameters = new Map<string, number>();
  let isVariadic = false;
  let at = 2;
  while (line[at]?.text !== ')') {
    if (parameters.size > 0 && (isVariadic || line[at++]?.text !== ','))
      reject(line[at - 1] ?? line[line.length - 1], `expected ',' or ')' in the parameters of ${quote(name.text)}`);
    const parameter = line[at] ?? line[line.length - 1];
    if (parameter.kind === 'name') at++;
    else if (parameter.text !== '...') reject(parameter, `expected a parameter name in the macro ${quote(name.text)}`);
    isVariadic = line[at]?.text === '...';
    if (isVariadic) at++;
    const parameterName = parameter.kind === 'name' ? parameter.text : '__VA_ARGS__';
    if (parameters.has(parameterName)) reject(parameter, `the macro has two parameters named ${quote(parameterName)}`);
    parameters.set(parameterName, parameters.size);
  }
  return checked({ name: name.text, span: name, parameters, isVariadic, body: line.slice(at + 1) });
}

export function macroName(directive: Token, line: Token[]): Token {
  if (line[0]?.kind !== 'name') reject(line[0] ?? directive, `expected the name of a macro after #${directive.text}`);
  return line[0];
}

function checked(macro: Macro): Macro {
  const { body, parameters } = macro;
  let optionEnd = -1;
  body.forEach((token, index) => {
    if (token.text === '##' && (index === 0 || index === body.length - 1))
      reject(token, "'##' needs something on both sides");
    if (token.text === '#' && parameters && !parameters.has(body[index + 1]?.text))
      reject(token, "'#' must be followed by a parameter of the macro");
    if (token.text === '__VA_OPT__' && macro.isVariadic) {
      if (index < optionEnd) reject(token, '__VA_OPT__ cannot stand inside another __VA_OPT__');
      optionEnd = body[index + 1]?.text === '(' ? closingIndex(body, index + 1) : -1;
      if (optionEnd < 0) reject(token, 'expected text in parentheses after __VA_OPT__');
    }
  });
  return macro;
}

export function isSameMacro(a: Macro, b: Macro): boolean {
  const parametersOf = (macro: Macro): string | undefined => macro.parameters && [...macro.parameters.keys()].join();
  return parametersOf(a) === parametersOf(b) && spell(a.body) === spell(b.body);
}
