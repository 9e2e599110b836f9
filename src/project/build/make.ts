// Goes through a Makefile's targets as `make -n` would, and hands the commands of their recipes to the toolchain.
import { nameOf } from '../../text/paths';
import { folderOf, join, resolve } from '../layout';
import type { BuildFiles } from './builds';
import { filled, stemIn, wordsOf } from './make-functions';
import type { Variables } from './make-variables';
import { MAKEFILE_NAMES, Makefile, type Rule, plain } from './makefile';
import { commandsOf } from './shell';
import { Budget, BuildError, type Plan } from './targets';
import { Toolchain, flagsOf } from './toolchain';

const MOST_NESTED_MAKES = 4;
const LONGEST_CHAIN = 3;

const BUILT_IN_RULES: Rule[] = [
  ['%.o', '%.c', '$(COMPILE.c) -o $@ $<'],
  ['%.o', '%.cpp', '$(CXX) $(CXXFLAGS) $(CPPFLAGS) -c -o $@ $<'],
  ['%', '%.o', '$(LINK.o) $^ $(LDLIBS) -o $@'],
  ['%', '%.c', '$(LINK.c) $^ $(LDLIBS) -o $@'],
].map(([target, source, line]) => ({ target, prerequisites: [source], orderOnly: [], recipe: [line], place: '' }));

interface Shared {
  files: BuildFiles;
  toolchain: Toolchain;
  budget: Budget;
  /** The command lines of make that have been followed, each with its folder. */
  started: Set<string>;
}

export function readMakefile(files: BuildFiles, path: string): Plan {
  const [folder, budget, toolchain] = [folderOf(path), new Budget(path), new Toolchain(files.tree)];
  const makefile = new Makefile(files, folder, budget);
  makefile.include(path);
  const make = new Make(makefile, { files, toolchain, budget, started: new Set() }, 0);
  // An object is listed only on the way to what links it, whose variables it inherits.
  const names = make.goals();
  for (const name of [...names.filter((each) => !each.endsWith('.o')), ...names]) make.update(name);
  const words = commandsOf(`cc ${makefile.variables.expand('$(CFLAGS) $(CPPFLAGS)')}`).flat();
  const usualFlags = toolchain.plan.compiled[0] ?? flagsOf(words, (each) => resolve(folder, each));
  return { ...toolchain.plan, usualFlags, problem: makefile.problem };
}

class Make {
  private readonly explicit = new Map<string, Rule[]>();
  private readonly patterns: Rule[];
  private readonly mentioned: Set<string>;
  private readonly done = new Set<string>();

  constructor(
    private readonly makefile: Makefile,
    private readonly shared: Shared,
    private readonly level: number,
  ) {
    const { rules } = makefile;
    for (const rule of rules.filter(({ target }) => !target.includes('%'))) {
      if (!this.explicit.has(rule.target)) this.explicit.set(rule.target, []);
      this.explicit.get(rule.target)!.push(rule);
    }
    this.patterns = [
      ...rules.filter(({ target, recipe }) => target.includes('%') && recipe.length > 0),
      ...BUILT_IN_RULES,
    ];
    this.mentioned = new Set(rules.flatMap(({ target, prerequisites }) => [target, ...prerequisites]));
  }

  /** The default one first. */
  goals(): string[] {
    const named = wordsOf(this.makefile.variables.expand('$(.DEFAULT_GOAL)'));
    return [...named, ...[...this.explicit.keys()].filter((name) => !/^\.[A-Z_]+$/.test(name))];
  }

  update(name: string, outer = this.makefile.variables): void {
    if (this.done.has(name)) return;
    this.done.add(name);
    const { makefile } = this;
    const settings = makefile.targetVariables.filter(({ target }) => stemIn(target, name) !== undefined);
    const variables = settings.length > 0 ? outer.with() : outer;
    for (const { assignment } of settings) variables.assign(...assignment);
    const rules = this.explicit.get(name) ?? [];
    const rule = rules.findLast(({ recipe }) => recipe.length > 0) ?? this.implicitRule(name, 0);
    const needed = [...new Set([rule ?? [], rules].flat().flatMap(({ prerequisites }) => prerequisites))].map(
      (each) => this.found(each) ?? each,
    );
    for (const each of [...needed, ...rules.flatMap(({ orderOnly }) => orderOnly)]) this.update(each, variables);
    if (!rule) return;
    const [all, stem] = [needed.join(' '), rule.stem ?? name.replace(/\.[^./]*$/, '')];
    const automatic = Object.entries({
      '@': name,
      '<': needed[0] ?? '',
      '^': all,
      '+': all,
      '?': all,
      '*': stem,
    }).flatMap(([key, value]) => [
      [key, value],
      [`${key}D`, wordsOf(value).map(folderOf).join(' ')],
      [`${key}F`, wordsOf(value).map(nameOf).join(' ')],
    ]);
    makefile.place = rule.place || makefile.place;
    this.followRecipe(rule.recipe, variables.with(Object.fromEntries(automatic)));
  }

  private followRecipe(recipe: string[], variables: Variables): void {
    for (const line of recipe.flatMap((text) => variables.expand(text).replaceAll('\\\n', ' ').split('\n'))) {
      let { folder } = this.makefile;
      for (const words of commandsOf(line.replace(/^[\s@+-]+/, ''))) {
        if (words[0] === 'cd') folder = resolve(folder, words[1] ?? '.') ?? folder;
        else if (/^(g|mingw32-)?make$/.test(words[0])) this.followMake(folder, words.slice(1));
        else this.shared.toolchain.follow(folder, words);
      }
    }
  }

  private followMake(start: string, words: string[]): void {
    const { files, budget, started } = this.shared;
    const valueOf = (option: RegExp): string | undefined => option.exec(words.join(' '))?.[1];
    const [written, file] = [valueOf(/(?:^| )(?:-[a-z]*C ?|--directory=)(\S+)/), valueOf(/(?:^| )-f ?(\S+)/)];
    const folder = resolve(start, written ?? '.');
    const key = `${folder} ${words.join(' ')}`;
    if (folder === undefined || started.has(key)) return;
    started.add(key);
    const { place } = this.makefile;
    if (this.level >= MOST_NESTED_MAKES) throw new BuildError(`${place} calls make inside make without end`);
    const makefile = new Makefile(
      files,
      folder,
      budget,
      words.filter((word) => word.includes('=') && !word.startsWith('-')),
    );
    if (!(file ? [file] : MAKEFILE_NAMES).some((name) => makefile.include(join(folder, name)))) return;
    const make = new Make(makefile, this.shared, this.level + 1);
    const goals = words.filter((word) => !/^-|=/.test(word) && word !== written && word !== file);
    for (const goal of goals.length > 0 ? goals : make.goals().slice(0, 1)) make.update(plain(goal));
    this.makefile.problem ??= makefile.problem;
  }

  /** The pattern rule with the shortest stem whose prerequisites exist, or else can be made. */
  private implicitRule(name: string, chain: number): Rule | undefined {
    if (/\.(c|h|cpp)$/.test(name) || chain >= LONGEST_CHAIN) return undefined;
    this.shared.budget.spend(20 * this.patterns.length);
    const fitting = this.patterns.flatMap((rule) => {
      if (rule.target === '%' && (chain > 0 || name.endsWith('.o'))) return [];
      // A pattern without a folder is matched against the name alone.
      const folder = rule.target.includes('/') ? '' : name.slice(0, name.lastIndexOf('/') + 1);
      const stem = stemIn(rule.target, name.slice(folder.length));
      const fill = (pattern: string): string =>
        pattern.includes('%') ? plain(folder + filled(pattern, stem!)) : pattern;
      return stem ? [{ ...rule, stem: folder + stem, prerequisites: rule.prerequisites.map(fill) }] : [];
    });
    fitting.sort((a, b) => a.stem.length - b.stem.length);
    const exists = (each: string): boolean => this.found(each) !== undefined || this.explicit.has(each);
    const isExpected = (each: string): boolean =>
      exists(each) || (each.endsWith('.o') && this.mentioned.has(each)) || !/\.(c|cpp|cc|o|s|S|asm)$/.test(each);
    return (
      fitting.find(({ prerequisites }) => prerequisites.every(isExpected)) ??
      fitting.find(({ prerequisites }) =>
        prerequisites.every((each) => isExpected(each) || this.implicitRule(each, chain + 1)),
      )
    );
  }

  /** A source as it is found on disk, through `vpath` and `VPATH` if need be. */
  private found(name: string): string | undefined {
    const { tree, folder, searchPaths, variables } = this.makefile;
    // An object that an earlier build left says nothing of its source.
    if (/\.[oa]$/.test(name)) return undefined;
    const fitting = searchPaths.filter(({ pattern }) => stemIn(pattern, name) !== undefined);
    const folders = [...fitting.flatMap((path) => path.folders), ...variables.expand('$(VPATH)').split(/[\s:]+/)];
    return [name, ...folders.filter(Boolean).map((each) => `${each}/${name}`)].find((written) => {
      const path = resolve(folder, written);
      return path !== undefined && tree.has(path);
    });
  }
}
