// Reads the lines of a Makefile into its variables and rules.
import { nameOf } from '../../text/paths';
import { absolute, resolve } from '../layout';
import type { Tree } from '../tree';
import type { BuildFiles } from './builds';
import { type MakeContext, filled, stemIn, wildcard, wordsOf } from './make-functions';
import { Variables, indexOutside } from './make-variables';
import { BuildError, type Budget } from './targets';

export const MAKEFILE_NAMES = ['GNUmakefile', 'makefile', 'Makefile'];

const ASSIGNMENT = /^(?:(?:export|override|private)\s+)*([^\s:=+?!]+)\s*(:{1,3}=|[+?!]?=)\s*(.*)$/s;
const BUILT_IN = {
  CC: 'cc',
  CXX: 'g++',
  LD: 'ld',
  AR: 'ar',
  ARFLAGS: 'rv',
  RM: 'rm -f',
  MAKE: 'make',
  OUTPUT_OPTION: '-o $@',
  'COMPILE.c': '$(CC) $(CFLAGS) $(CPPFLAGS) -c',
  'LINK.c': '$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS)',
  'LINK.o': '$(CC) $(LDFLAGS)',
};

export interface Rule {
  /** With `%` for a pattern rule. */
  target: string;
  prerequisites: string[];
  orderOnly: string[];
  recipe: string[];
  place: string;
  /** Of a static pattern rule. */
  stem?: string;
}

interface Conditional {
  isActive: boolean;
  wasTaken: boolean;
}

export class Makefile implements MakeContext {
  readonly variables: Variables = new Variables(this);
  readonly rules: Rule[] = [];
  /** Assignments that hold while a target, or one that fits a pattern, is made. */
  readonly targetVariables: { target: string; assignment: [string, string, string] }[] = [];
  readonly searchPaths: { pattern: string; folders: string[] }[] = [];
  readonly tree: Tree;
  place = '';
  depth = 0;
  problem?: string;
  private readonly openFiles: string[] = [];

  /** `settings` are the `NAME=VALUE` of make's command line. */
  constructor(
    private readonly files: BuildFiles,
    readonly folder: string,
    readonly budget: Budget,
    settings: string[] = [],
  ) {
    this.tree = files.tree;
    for (const [name, text] of Object.entries({ ...BUILT_IN, CURDIR: absolute(folder), PWD: absolute(folder) }))
      this.variables.assign(name, '=', text);
    for (const [, name, , text] of settings.map((setting) => ASSIGNMENT.exec(setting) ?? []))
      if (name) this.variables.fix(name, text);
  }

  /** Returns whether there is such a file. */
  include(path: string): boolean {
    const text = this.files.textOf(path);
    if (text === undefined) return false;
    if (this.openFiles.includes(path)) throw new BuildError(`${this.place} includes ${path} inside itself`);
    this.variables.assign('MAKEFILE_LIST', '+=', this.openFiles.length > 0 ? absolute(path) : nameOf(path));
    this.openFiles.push(path);
    this.evaluate(text, path);
    this.openFiles.pop();
    return true;
  }

  evaluate(text: string, path?: string): void {
    const lines = text.split('\n');
    const conditionals: Conditional[] = [];
    let recipe: string[] | undefined;
    for (let at = 0; at < lines.length; at++) {
      if (path) this.place = `${path}:${at + 1}`;
      const pieces = [lines[at]];
      while (lines[at].endsWith('\\') && at + 1 < lines.length) pieces.push(lines[++at]);
      const whole = pieces.map((piece, index) => (index < pieces.length - 1 ? piece.slice(0, -1) : piece)).join(' ');
      this.budget.spend(whole.length);
      const isActive = conditionals.every((each) => each.isActive);
      if (recipe && whole.startsWith('\t')) {
        if (isActive) recipe.push(whole);
        continue;
      }
      const line = whole
        .replace(/(?<!\\)#.*/, '')
        .replaceAll('\\#', '#')
        .trim();
      if (line === '' || this.conditional(line, conditionals)) continue;
      const [, name, operator = '='] = /^(?:(?:export|override)\s+)?define\s+([^\s:+?=]+)\s*(\S*=)?$/.exec(line) ?? [];
      if (name) {
        const end = lines.findIndex((each, index) => index > at && /^\s*endef\b/.test(each));
        if (end < 0) throw new BuildError(`${this.place} has a define with no endef`);
        if (isActive) this.variables.assign(name, operator, lines.slice(at + 1, end).join('\n'));
        at = end;
      } else if (isActive) recipe = this.statement(line);
    }
    if (conditionals.length > 0) throw new BuildError(`${path ?? this.place} lacks an endif`);
  }

  /** Returns whether the line is one of `ifeq`, `else`, `endif` and their kin. */
  private conditional(line: string, conditionals: Conditional[]): boolean {
    const [, ending, test, operands] = /^(?:(else|endif)\b\s*)?(?:(ifn?eq|ifn?def)\b\s*(.*))?$/s.exec(line) ?? [];
    if (!ending && !test) return false;
    const earlier = ending ? conditionals.pop() : { wasTaken: false };
    if (!earlier) throw new BuildError(`${this.place} has an ${ending} with no if`);
    if (ending === 'endif') return true;
    const isOpen = !earlier.wasTaken && conditionals.every((each) => each.isActive);
    const isActive = isOpen && (!test || this.holds(test, operands) !== test.startsWith('ifn'));
    conditionals.push({ isActive, wasTaken: earlier.wasTaken || isActive });
    return true;
  }

  private holds(test: string, operands: string): boolean {
    const { variables } = this;
    if (test.endsWith('def')) return Boolean(variables.find(variables.expand(operands).trim())?.text);
    const inner = operands.slice(1, -1);
    const comma = operands.startsWith('(') ? indexOutside(inner, ',') : -1;
    const sides =
      comma < 0
        ? /^(["'])(.*)\1\s+(["'])(.*)\3$/.exec(operands)?.filter((_, at) => at === 2 || at === 4)
        : [inner.slice(0, comma), inner.slice(comma + 1)];
    if (!sides) throw new BuildError(`${this.place} has a condition that make would not take`);
    return variables.expand(sides[0]).trim() === variables.expand(sides[1]).trim();
  }

  /** Returns the recipe that the next lines belong to, after a rule. */
  private statement(line: string): string[] | undefined {
    const { variables } = this;
    const [, name, operator, value] = ASSIGNMENT.exec(line) ?? [];
    if (name && indexOutside(`${name}=`, '=') >= 0)
      return void variables.assign(variables.expand(name), operator, value);
    const [, directive, rest] = /^(-?include|sinclude|vpath|export|unexport|undefine)(?:\s+(.*))?$/s.exec(line) ?? [];
    if (directive) return void this.directive(directive, wordsOf(variables.expand(rest ?? '')));
    const colon = indexOutside(line, ':');
    if (colon >= 0)
      return this.rule(
        wordsOf(variables.expand(line.slice(0, colon))),
        line
          .slice(colon + 1)
          .replace(/^:/, '')
          .trim(),
      );
    const expanded = variables.expand(line).trim();
    if (expanded === '') return undefined;
    if (expanded !== line && expanded.includes(':')) return this.statement(expanded);
    throw new BuildError(`${this.place} is neither a rule nor a variable (a recipe's lines start with a tab)`);
  }

  private directive(name: string, words: string[]): void {
    if (name === 'vpath')
      this.searchPaths.push({ pattern: words[0] ?? '', folders: words.slice(1).flatMap((word) => word.split(':')) });
    if (!name.endsWith('include')) return;
    // What the compiler wrote of each object's headers names no source.
    for (const word of this.matching(words).filter((each) => !each.endsWith('.d'))) {
      const { place } = this;
      const path = resolve(this.folder, word);
      if (!(path && this.include(path)) && name === 'include')
        this.problem ??= `${place} includes ${word}, which cannot be read`;
    }
  }

  private rule(targets: string[], rest: string): string[] | undefined {
    const [, name, operator, value] = ASSIGNMENT.exec(rest) ?? [];
    if (name && !/[$;]/.test(name)) {
      for (const target of targets)
        this.targetVariables.push({ target: plain(target), assignment: [name, operator, value] });
      return undefined;
    }
    const semicolon = indexOutside(rest, ';');
    const recipe = semicolon < 0 ? [] : [rest.slice(semicolon + 1)];
    const parts = this.variables.expand(semicolon < 0 ? rest : rest.slice(0, semicolon)).split(':');
    const [needed, orderOnly = []] = parts
      .at(-1)!
      .split('|')
      .map((part) => this.matching(wordsOf(part)).map(plain));
    for (const target of targets.map(plain)) {
      this.budget.spend(20 * needed.length);
      const [, from, to = ''] = /^(\.(?:c|cpp|cc|o))(\.o)?$/.exec(target) ?? [];
      const stem = parts.length > 1 ? stemIn(plain(parts[0].trim()), target) : undefined;
      const prerequisites = stem === undefined ? needed : needed.map((pattern) => filled(pattern, stem));
      const rule = { target, prerequisites, orderOnly, recipe, place: this.place, stem };
      this.rules.push(from ? { ...rule, target: `%${to}`, prerequisites: [`%${from}`] } : rule);
    }
    return recipe;
  }

  private matching(words: string[]): string[] {
    return words.flatMap((word) => (/[*?]/.test(word) ? wildcard(this, word) : word));
  }
}

/** `./a.o` and `a.o` are one target. */
export const plain = (name: string): string => name.replace(/^(\.\/+)+(?=.)/, '');
