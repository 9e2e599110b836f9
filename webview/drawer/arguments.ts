// A program's arguments as one line, with quotes as in a shell.
const WORD = /(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+|(\S)/gs;
const QUOTING = /\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

export function splitArguments(line: string): string[] | { problem: string } {
  const words: string[] = [];
  for (const { 0: word, 1: stray, index } of line.matchAll(WORD)) {
    if (stray === '\\') return { problem: `The \\ at column ${index + 1} of the arguments has nothing after it.` };
    if (stray) return { problem: `The ${stray} at column ${index + 1} of the arguments is never closed.` };
    const unquote = (_: string, escaped?: string, single?: string, double?: string): string =>
      escaped ?? single ?? double!.replace(/\\(["\\])/g, '$1');
    words.push(word.replace(QUOTING, unquote));
  }
  return words;
}

export function joinArguments(words: string[]): string {
  return words.map((word) => (/^[^\s'"\\]+$/.test(word) ? word : `"${word.replace(/["\\]/g, '\\$&')}"`)).join(' ');
}
