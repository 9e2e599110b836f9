// The syntax of CMakeLists.txt: commands, their arguments, and the blocks that they form.
import { BuildError } from './targets';

export interface Command {
  /** In lower case. */
  name: string;
  words: { text: string; isQuoted: boolean }[];
  place: string;
  /** What stands between it and the `else` or `end…` that comes next on its level. */
  body: Command[];
}

const TOKEN =
  /#\[(=*)\[[^]*?\]\1\]|#.*|\[(=*)\[[^]*?\]\2\]|"(?:\\[^]|[^"\\])*"|[()]|(?:\\[^]|[^\s()#"\\])(?:\\[^]|"[^"\n]*"|[^\s()#"\\])*|\s+|[^]/g;
const OPENER = /^(if|foreach|while|function|macro|block)$/;

export function parseCMake(path: string, text: string): Command[] {
  const levels: Command[][] = [[]];
  let command: Command | undefined;
  let [line, depth] = [1, 0];
  for (const token of text.match(TOKEN) ?? []) {
    const place = `${path}:${line}`;
    line += token.split('\n').length - 1;
    if (/^[\s#]/.test(token)) continue;
    if (token === '"' || (command ? depth === 0 && token !== '(' : !/^\w+$/.test(token)))
      throw new BuildError(`${place} is not a command of CMake`);
    if (!command) command = { name: token.toLowerCase(), words: [], place, body: [] };
    else if (token === ')' && depth === 1) {
      nest(command, levels);
      [command, depth] = [undefined, 0];
    } else {
      depth += token === '(' ? 1 : token === ')' ? -1 : 0;
      const isQuoted = token.startsWith('"');
      if (depth > 1 || token !== '(') command.words.push({ text: isQuoted ? token.slice(1, -1) : token, isQuoted });
    }
  }
  if (command) throw new BuildError(`${command.place} has a ( that is never closed`);
  if (levels.length > 1) throw new BuildError(`${levels.at(-2)!.at(-1)!.place} starts a block that never ends`);
  return levels[0];
}

function nest(command: Command, levels: Command[][]): void {
  const isBranch = /^else(if)?$/.test(command.name);
  const isEnd = command.name.startsWith('end') && OPENER.test(command.name.slice(3));
  if ((isBranch || isEnd) && levels.pop() && levels.length === 0)
    throw new BuildError(`${command.place} ends a block that never started`);
  if (!isEnd) levels.at(-1)!.push(command);
  if (isBranch || OPENER.test(command.name)) levels.push(command.body);
}

const FALSE = /^(|0|off|no|false|n|ignore|(.*-)?notfound)$/i;

/** The condition of an `if`. A test that we do not know is false. */
export function holds(words: string[], valueOf: (name: string) => string | undefined): boolean {
  const open = words.lastIndexOf('(');
  const close = words.indexOf(')', open);
  if (open >= 0 && close > 0)
    return holds(
      words.toSpliced(open, close - open + 1, holds(words.slice(open + 1, close), valueOf) ? '1' : '0'),
      valueOf,
    );
  const joint = words.findLastIndex((word) => word === 'AND' || word === 'OR');
  if (joint >= 0) {
    const [left, right] = [words.slice(0, joint), words.slice(joint + 1)].map((side) => holds(side, valueOf));
    return words[joint] === 'AND' ? left && right : left || right;
  }
  const [first = '', test, other = ''] = words;
  if (first === 'NOT') return !holds(words.slice(1), valueOf);
  if (first === 'DEFINED') return valueOf(test) !== undefined;
  if (test === 'STREQUAL' || test === 'EQUAL') return (valueOf(first) ?? first) === (valueOf(other) ?? other);
  if (test === 'MATCHES')
    return other.split('|').some((part) => (valueOf(first) ?? first).includes(part.replace(/[\^$()]|\.\*/g, '')));
  return words.length === 1 && (/^(on|yes|true|y|[1-9]\d*)$/i.test(first) || !FALSE.test(valueOf(first) ?? ''));
}
