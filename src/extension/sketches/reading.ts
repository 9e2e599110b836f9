// What can be told from a program's text while it is being typed, and so does not compile.
import { type BuiltIn, builtIns } from '../../structures/catalogue';
import { type CoreStruct, PREFIX, coreStructs } from '../../structures/declarations';

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/g;
const VISUALIZE = /^\/\/\s*@visualize\b/;
/** How far back an open call or a chain of members is looked for. */
const MOST_LOOKED_BACK = 5000;

/** The text with `#` over every comment and literal. The call in a `// @visualize` comment counts as code. */
export function codeOf(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (match) => {
    const marker = VISUALIZE.exec(match)?.[0];
    return marker ? ' '.repeat(marker.length) + codeOf(match.slice(marker.length)) : match.replace(/./g, '#');
  });
}

/** Whether what is typed at this offset would be code. */
export function isInCode(text: string, offset: number): boolean {
  return codeOf(`${text.slice(0, offset)}x`).endsWith('x');
}

/** In a C file, the core is there after its include, and in a `// @visualize` comment. */
export function seesCore(text: string, line: string): boolean {
  return VISUALIZE.test(line.trimStart()) || /^[ \t]*#[ \t]*include[ \t]*[<"]pointerscope\.h/m.test(text);
}

function plainName(word: string): string {
  return word.startsWith(PREFIX) ? word.slice(PREFIX.length) : word;
}

/** The built-in that a word means, unless the program has defined a function of that name. */
export function builtInNamed(word: string, code: string): BuiltIn | undefined {
  const builtIn = builtIns.get(plainName(word));
  return builtIn && !new RegExp(`\\b${word}\\s*\\([^(){};]*\\)\\s*\\{`).test(code) ? builtIn : undefined;
}

/** The core's struct that a word means, unless the program has defined a type of that name. */
export function structNamed(word: string, code: string): CoreStruct | undefined {
  const struct = coreStructs.find(({ name }) => name === plainName(word));
  const ownType = `\\bstruct\\s+${word}\\s*\\{|\\}\\s*${word}\\s*[;,]|\\btypedef\\b[^;{]*\\b${word}\\s*;`;
  return struct && !new RegExp(ownType).test(code) ? struct : undefined;
}

/** The innermost call that is open at an offset, and which of its arguments that is in. */
export function openCallAt(code: string, offset: number): { name: string; argument: number } | undefined {
  let [depth, argument] = [0, 0];
  for (let at = offset - 1; at >= Math.max(0, offset - MOST_LOOKED_BACK) && code[at] !== ';'; at--) {
    const character = code[at];
    if (character === ',' && depth === 0) argument++;
    else if (')]}'.includes(character)) depth++;
    else if ('([{'.includes(character) && depth-- === 0) {
      const name = character === '(' ? /(\w+)\s*$/.exec(code.slice(Math.max(0, at - 100), at))?.[1] : undefined;
      if (name) return { name, argument };
      [depth, argument] = [0, 0];
    }
  }
  return undefined;
}

export function fieldName(declaration: string): string {
  return /(\w+)(?:\[\])?$/.exec(declaration)?.[1] ?? '';
}

/** After `->` or `.`: the fields of the core's struct there, or none if it is not one. Elsewhere `undefined`. */
export function fieldsAt(code: string, offset: number): readonly string[] | undefined {
  const before = code.slice(Math.max(0, offset - 200), offset).replace(/\[[^[\]]*\]/g, '');
  if (!/(?:->|\.)\w*$/.test(before)) return undefined;
  const [variable, ...members] = (/(?:\w+(?:->|\.))+\w*$/.exec(before)?.[0] ?? '').split(/->|\./).slice(0, -1);
  if (!variable) return [];
  const declarations = code.slice(0, offset).matchAll(new RegExp(`\\b([A-Za-z_]\\w*)[ *]+${variable}\\s*[=;,)[]`, 'g'));
  let struct = [...declarations].flatMap(([, type]) => structNamed(type, code) ?? []).at(-1);
  for (const member of members) {
    const type = struct?.fields.find((field) => fieldName(field) === member)?.split(' ')[0];
    struct = coreStructs.find(({ name }) => name === type);
  }
  return struct?.fields ?? [];
}
