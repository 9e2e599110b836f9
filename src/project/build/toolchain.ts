// Follows the commands of a compiler and an archiver, and notes which sources end up in which executable.
import { nameOf, stemOf } from '../../text/paths';
import { folderOf, isSource, join, resolve } from '../layout';
import { type Tree, matcherOf } from '../tree';
import type { Flags, Plan, Source, Target } from './targets';

const COMPILER = /^([\w.-]*-)?(cc|gcc|clang|c89|c99|tcc|icc|g\+\+|c\+\+|clang\+\+|ld)(-?[\d.]+)?(\.exe)?$/;
const OPTIONS_WITH_VALUE = new Set(
  '-o -I -D -U -L -l -iquote -isystem -include -MF -MT -MQ -x -framework -arch'.split(' '),
);
const MAKES_NO_CODE = /^-(E|S|M|MM|fsyntax-only|-analyze)$/;

interface Options {
  values: (...options: string[]) => string[];
  flags: string[];
  inputs: string[];
}

function optionsOf(words: string[]): Options {
  const pairs: [string, string][] = [];
  const [flags, inputs]: string[][] = [[], []];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const joined = /^(-[oIDULl]|-iquote|-isystem)(.+)/s.exec(word);
    if (OPTIONS_WITH_VALUE.has(word)) pairs.push([word, words[++at] ?? '']);
    else if (joined) pairs.push([joined[1], joined[2]]);
    else (word.startsWith('-') ? flags : inputs).push(word);
  }
  return {
    flags,
    inputs,
    values: (...options) => pairs.filter(([option]) => options.includes(option)).map(([, value]) => value),
  };
}

/** The `-I` and `-D` among a compiler's words. `locate` turns a folder as it is written into a path. */
export function flagsOf(words: string[], locate: (path: string) => string | undefined): Flags {
  const { values } = optionsOf(words);
  const removed = values('-U');
  return {
    includeFolders: values('-iquote', '-I', '-isystem').flatMap((path) => locate(path) ?? []),
    defines: values('-D').filter(
      (define) => /^[A-Za-z_]\w*(\(|=|$)/.test(define) && !removed.includes(define.split('=')[0]),
    ),
  };
}

export class Toolchain {
  readonly plan: Plan = { targets: [], compiled: [] };
  /** The sources behind each object file and each library. */
  private readonly products = new Map<string, Source[]>();

  constructor(private readonly tree: Tree) {}

  /** Any command but a compiler's, `ar`, `cp` and `mv` is passed over. */
  follow(folder: string, [program, ...words]: string[]): void {
    const name = nameOf(program);
    if (COMPILER.test(name)) return this.compile(folder, words);
    if (!/^((.*-)?ar|cp|mv)$/.test(name)) return;
    const paths = this.pathsOf(
      folder,
      words.filter((word) => !word.startsWith('-')),
    );
    if (name.endsWith('ar')) {
      const archive = paths.find((path) => path.endsWith('.a'));
      if (archive) this.products.set(archive, [...new Set(paths.flatMap((path) => this.products.get(path) ?? []))]);
      return;
    }
    const to = paths.pop();
    for (const from of paths.filter((path) => this.products.has(path)))
      this.products.set(/\.[ao]$/.test(to!) ? to! : join(to!, nameOf(from)), this.products.get(from)!);
  }

  private compile(folder: string, words: string[]): void {
    const { values, flags, inputs } = optionsOf(words);
    if (flags.some((flag) => MAKES_NO_CODE.test(flag))) return;
    const own = flagsOf(words, (path) => resolve(folder, path));
    const paths = this.pathsOf(folder, inputs);
    const sources = paths.filter(isSource).map((path) => ({ path, ...own }));
    const written = values('-o').at(-1);
    const output = written === undefined ? undefined : resolve(folder, written);
    this.plan.compiled.push(...sources);
    if (flags.includes('-c')) {
      for (const source of sources) this.products.set(output ?? join(folder, `${stemOf(source.path)}.o`), [source]);
      return;
    }
    const behind = (files: string[]): Source[] => files.flatMap((path) => this.products.get(path) ?? []);
    const isLibrary = (path: string): boolean => /\.(a|so|dylib|dll)$/.test(path);
    const linked = [...sources, ...behind(paths.filter((path) => !isLibrary(path)))];
    if (output && (flags.includes('-shared') || flags.includes('-r'))) return void this.products.set(output, linked);
    const named = values('-l').flatMap((name) =>
      [...this.products.keys()].filter((path) => isLibrary(path) && stemOf(path) === `lib${name}`),
    );
    const target: Target = {
      name: nameOf(written ?? 'a.out'),
      sources: linked.filter(({ path }, index) => linked.findIndex((other) => other.path === path) === index),
      libraries: behind([...paths.filter(isLibrary), ...named]),
      is32Bit: flags.includes('-m32'),
    };
    // `main` itself may be in a library.
    if (target.sources.length === 0) [target.sources, target.libraries] = [target.libraries, []];
    if (target.sources.length > 0) this.plan.targets.push(target);
  }

  /** A pattern also matches what earlier commands have made. */
  private pathsOf(folder: string, words: string[]): string[] {
    return words.flatMap((word) => {
      const path = resolve(folder, word);
      if (path === undefined || !/[*?[]/.test(path)) return path ?? [];
      const matches = matcherOf(nameOf(path));
      const made = [...this.products.keys()].filter(
        (each) => folderOf(each) === folderOf(path) && matches(nameOf(each)),
      );
      return [...new Set([...this.tree.glob('.', path), ...made])];
    });
  }
}
