// Splits a line of the shell into commands and words.

const PIECE = /\s+|'[^']*'|"(?:\\[^]|[^"\\])*"|`[^`]*`|\$\([^)]*\)|\\[^]|\d?[<>]+&?|[;&|()]+|[^\s'"`\\<>;&|()$]+|[^]/g;
const OPENING_WORDS = new Set(['if', 'then', 'else', 'do', '{', '!', 'exec', 'time', 'ccache']);

/** Redirections and what would need a command to be run are left out. */
export function commandsOf(line: string): string[][] {
  const commands: string[][] = [[]];
  let word: string | undefined;
  let isRedirected = false;
  const endWord = (): void => {
    const words = commands.at(-1)!;
    if (word === undefined) return;
    const isOpening = words.length === 0 && (OPENING_WORDS.has(word) || /^\w+=/.test(word));
    if (!isRedirected && !isOpening) words.push(word);
    [word, isRedirected] = [undefined, false];
  };
  for (const piece of line.match(PIECE) ?? []) {
    if (piece.startsWith('#') && word === undefined) break;
    if (/^(\s|[;&|()]|\d?[<>])/.test(piece)) {
      endWord();
      if (/^[;&|()]/.test(piece)) commands.push([]);
      else if (/^\d?[<>]/.test(piece)) isRedirected = true;
    } else if (!/^(`|\$\()/.test(piece)) word = (word ?? '') + unquoted(piece);
  }
  endWord();
  return commands.filter((words) => words.length > 0);
}

function unquoted(piece: string): string {
  if (piece.length < 2) return piece;
  if (piece.startsWith("'")) return piece.slice(1, -1);
  if (piece.startsWith('"')) return piece.slice(1, -1).replace(/\\(["\\$`])/g, '$1');
  return piece.startsWith('\\') ? piece[1] : piece;
}
