// The functions of make that turn text into text.
import { startsAtRoot, nameOf } from '../../text/paths';
import { absolute, resolve } from '../layout';
import type { Tree } from '../tree';
import type { Budget } from './targets';

/** What all the variables of one run of make share. */
export interface MakeContext {
  readonly tree: Tree;
  readonly folder: string;
  readonly budget: Budget;
  /** The line that is being read, as `Makefile:3`. */
  place: string;
  depth: number;
  problem?: string;
  /** Reads text as lines of the Makefile. */
  evaluate(text: string): void;
}

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** What the `%` of a pattern stands for in a word. */
export function stemIn(pattern: string, word: string): string | undefined {
  const at = pattern.indexOf('%');
  if (at < 0) return pattern === word ? '' : undefined;
  const [start, end] = [pattern.slice(0, at), pattern.slice(at + 1)];
  const fits = word.length >= pattern.length - 1 && word.startsWith(start) && word.endsWith(end);
  return fits ? word.slice(at, word.length - end.length) : undefined;
}

export const filled = (pattern: string, stem: string): string => pattern.replace('%', () => stem);

export function substituted(pattern: string, replacement: string, text: string): string {
  return eachWord(text, (word) => {
    const stem = stemIn(pattern.trim(), word);
    return stem === undefined ? word : filled(replacement.trim(), stem);
  });
}

export function wildcard({ tree, folder }: MakeContext, pattern: string): string[] {
  if (!startsAtRoot(pattern)) return tree.glob(folder, pattern);
  const path = resolve(folder, pattern);
  return path === undefined ? [] : tree.glob('.', path).map(absolute);
}

const eachWord = (text: string, change: (word: string) => string | string[]): string =>
  wordsOf(text).flatMap(change).join(' ');
const matchesAny = (patterns: string[], word: string): boolean =>
  patterns.some((pattern) => stemIn(pattern, word) !== undefined);
const SUFFIX = /\.[^./]*$/;

function filtered({ budget }: MakeContext, patterns: string, text: string, keeps: boolean): string {
  const list = wordsOf(patterns);
  budget.spend(list.length * wordsOf(text).length);
  return eachWord(text, (word) => (matchesAny(list, word) === keeps ? word : []));
}

const absolutePaths = ({ folder }: MakeContext, text: string): string =>
  eachWord(text, (word) => (startsAtRoot(word) ? word : absolute(resolve(folder, word)!)));

type TextFunction = (context: MakeContext, ...texts: string[]) => string;

export const TEXT_FUNCTIONS = new Map<string, TextFunction>(
  Object.entries<TextFunction>({
    wildcard: (context, text) => eachWord(text, (pattern) => wildcard(context, pattern)),
    subst: (_, from, to, text) => (from === '' ? text + to : text.split(from).join(to)),
    patsubst: (_, pattern, replacement, text) => substituted(pattern, replacement, text),
    strip: (_, text) => wordsOf(text).join(' '),
    findstring: (_, part, text) => (text.includes(part) ? part : ''),
    filter: (context, patterns, text) => filtered(context, patterns, text, true),
    'filter-out': (context, patterns, text) => filtered(context, patterns, text, false),
    sort: (_, text) => [...new Set(wordsOf(text))].sort().join(' '),
    word: (_, index, text) => wordsOf(text)[Number(index) - 1] ?? '',
    wordlist: (_, first, last, text) =>
      wordsOf(text)
        .slice(Number(first) - 1, Number(last))
        .join(' '),
    words: (_, text) => String(wordsOf(text).length),
    firstword: (_, text) => wordsOf(text)[0] ?? '',
    lastword: (_, text) => wordsOf(text).at(-1) ?? '',
    dir: (_, text) => eachWord(text, (word) => word.slice(0, word.lastIndexOf('/') + 1) || './'),
    notdir: (_, text) => eachWord(text, nameOf),
    suffix: (_, text) => eachWord(text, (word) => SUFFIX.exec(word)?.[0] ?? []),
    basename: (_, text) => eachWord(text, (word) => word.replace(SUFFIX, '')),
    addprefix: (_, prefix, text) => eachWord(text, (word) => prefix + word),
    addsuffix: (_, suffix, text) => eachWord(text, (word) => word + suffix),
    abspath: absolutePaths,
    realpath: absolutePaths,
  }),
);
