// Names the cause of text that is no C token. Most of it was pasted from a slide, a PDF or a web page.
import { reject } from '../errors/rejection';
import type { Token } from './token';

const PASTED = 'it usually comes from pasting out of a slide, a PDF or a web page';

const LOOKALIKES: [pattern: RegExp, name: string, plain: string][] = [
  [/[“”„‟″«»]/, 'a curly quote', 'a straight double quote (")'],
  [/[‘’‚‛′´`]/, 'a curly quote', "a straight single quote (')"],
  [/[\u00a0\u202f\u2007]/, 'a no-break space', 'an ordinary space'],
  [/[\u2000-\u200a\u205f\u3000\u2028\u2029]/, 'a typographic space', 'an ordinary space'],
  [/[‐‑‒–—−]/, 'a typographic dash', 'a minus sign (-)'],
  [/[×∗]/, 'a multiplication sign', '*'],
  [/÷/, 'a division sign', '/'],
  [/≤/, 'a mathematical sign', '<='],
  [/≥/, 'a mathematical sign', '>='],
  [/≠/, 'a mathematical sign', '!='],
  [/→/, 'an arrow sign', '->'],
  [/…/, 'an ellipsis sign', 'three dots'],
  [/\u037e/, 'a Greek question mark', 'a semicolon (;)'],
];

export function rejectStray(token: Token): never {
  const { text } = token;
  if (text === '/*') reject(token, "this comment has no closing '*/'");
  const opening = /^\w*(["'])/.exec(text)?.[1];
  if (opening) {
    const curly = /[“”‘’]/.exec(text)?.[0];
    if (curly) reject(token, `this text is closed by a curly quote (${curly})`, { help: `replace it with ${opening}` });
    reject(token, `this ${opening === '"' ? 'string' : 'character'} has no closing ${opening} on its line`);
  }
  const code = text.codePointAt(0)!;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const isVisible = !/[\p{C}\p{Z}]/u.test(text);
  const shown = isVisible ? text : number;
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(text));
  if (lookalike)
    reject(token, `${lookalike[1]} (${shown}) cannot stand in C code`, {
      help: `replace it with ${lookalike[2]}; ${PASTED}`,
    });
  if (code > 0xff00 && code < 0xff5f)
    reject(token, `a full-width character (${text}) cannot stand in C code`, {
      help: `replace it with ${text.normalize('NFKC')}, and type code with the keyboard set to English`,
    });
  if (!isVisible)
    reject(token, `an invisible character (${number}) cannot stand in C code`, { help: `delete it; ${PASTED}` });
  reject(token, `'${text}' cannot stand here, outside a string or a comment`);
}
