// Given a folder and an open file: which files, include folders and macros make the program?
import { nameOf } from '../text/paths';
import { type Build, Builds } from './build/builds';
import type { Flags, Target } from './build/targets';
import {
  type Search,
  filesIn,
  missingFrom,
  ownNames,
  sourcesWith,
  withCompanions,
  withoutIncluded,
} from './companions';
import { distance, folderOf, isSource, isSpare, join } from './layout';
import { type ProjectFiles, Tree } from './tree';
import { type Unit, Units } from './units';

export const MOST_PROGRAMS = 12;
const MOST_MAINS = 40;
const MOST_OTHER_MAINS = 20;

export interface ProgramFiles {
  /** The file that was asked about comes first. */
  paths: string[];
  includeFolders: string[];
  /** The macros that a build file gives to each file. */
  fileDefines: Record<string, string[]>;
  /** What named the files, unless they were found by their definitions. */
  build?: { file: string; target?: string };
  /** One line, about a build file that could not be followed or a limit of the search. */
  remark?: string;
}

interface Assembly {
  units: Unit[];
  search: Search;
  build?: Build;
  target?: Target;
  remark?: string;
}

const unique = <T>(items: T[]): T[] => [...new Set(items)];
const links = ({ sources, libraries }: Target, path: string): boolean =>
  [...sources, ...libraries].some((source) => source.path === path);
const contains = (units: Unit[], path: string): boolean => units.some(({ parts }) => parts.has(path));

/** It remembers what it has read, so make a new one when files may have changed. */
export class Project {
  private readonly tree: Tree;
  private readonly units: Units;
  private readonly builds: Builds;

  /** The user's flags win over those of a build file. */
  constructor(
    files: ProjectFiles,
    private readonly userFlags: Flags,
  ) {
    this.tree = new Tree(files);
    this.units = new Units(this.tree);
    this.builds = new Builds(this.tree);
  }

  /** The build files that have been read. */
  get buildFiles(): string[] {
    return [...this.builds.filesRead];
  }

  /** The files with `main` whose programs use `file`, the likeliest first and at most `MOST_PROGRAMS`. It may be the only one itself. */
  mainsUsing(file: string): string[] {
    if (this.hasMain(file)) return [file];
    const home = folderOf(file);
    const users = (mains: string[], wanted: string[]): string[] => {
      const found: string[] = [];
      for (const main of mains.slice(0, MOST_MAINS)) {
        if (found.length === MOST_PROGRAMS) break;
        if (contains(this.assemble(main, wanted).units, file)) found.push(main);
      }
      const proper = found.filter((main) => !isSpare(home, main));
      return proper.length > 0 ? proper : found;
    };
    const offering = [...this.builds.around(file), ...this.builds.ofTestsAround(file)]
      .flatMap(({ targets }) => targets)
      .filter((target) => !isSource(file) || links(target, file));
    const built = users(unique(offering.flatMap((target) => this.mainsOf(target))), [file]);
    if (built.length > 0) return built;
    const near = (): string[] =>
      filesIn(
        this.tree,
        ['.', '..', '../src'].map((folder) => join(home, folder)),
      );
    for (const paths of [near, (): string[] => this.tree.filesAround(home)]) {
      const mains = this.mainsAmong(paths(), file);
      // Another version of the file may be what a program takes by itself.
      for (const wanted of [[], [file]]) {
        const found = users(mains, wanted);
        if (found.length > 0) return found;
      }
    }
    return [];
  }

  /** The program that starts at `file`. Where there is a choice, it takes the files that are `wanted`; and it has them all. */
  programOf(file: string, wanted: string[] = []): ProgramFiles {
    const { units: needed, search, build, target, remark } = this.assemble(file, wanted);
    const extra = wanted
      .filter((path) => isSource(path) && !contains(needed, path))
      .map((path) => search.unitOf(path, needed));
    const units = extra.length > 0 ? withCompanions([...needed, ...extra], search) : needed;
    const isIncomplete = ownNames(missingFrom(units), units).length > 0;
    return {
      paths: units.map(({ path }) => path),
      includeFolders: unique(units.flatMap(({ includeFolders }) => includeFolders)),
      fileDefines: Object.fromEntries(
        units.map(({ path, defines }) => [path, defines.slice(0, defines.length - this.userFlags.defines.length)]),
      ),
      build: build && { file: build.file, target: target?.name },
      remark: remark ?? (isIncomplete ? this.tree.limit : undefined),
    };
  }

  private assemble(file: string, wanted: string[]): Assembly {
    const builds = this.builds.around(file);
    const choice = this.targetOf(file, wanted, builds);
    const search = this.searchIn(builds, wanted, choice?.target);
    const alone = [search.unitOf(file, [])];
    if (!choice) {
      const unreadable = builds.find(({ problem }) => problem);
      const build = builds.find(({ compiled }) => compiled.some(({ path }) => path === file));
      const remark = unreadable && this.hasMain(file) ? byNames(unreadable.problem!) : undefined;
      return { units: withCompanions(alone, search), search, build, remark };
    }
    const { build, target } = choice;
    const paths = target.sources.map(({ path }) => path);
    this.tree.expect(paths);
    const lost = paths.find((path) => this.tree.textOf(path) === undefined);
    const others = paths.filter((path) => path !== file && this.tree.textOf(path) !== undefined);
    const listed = withoutIncluded([...alone, ...others.map((path) => search.unitOf(path, []))]);
    const names = listed.flatMap(({ exclusive }) => [...exclusive]).sort();
    const twice = names.find((name, index) => name === names[index + 1]);
    const reason = lost
      ? `${build.file} names ${lost}, which cannot be read`
      : twice && twice !== 'main' && `${build.file} links two definitions of ${twice}`;
    // Such as `cc *.c` in a folder of separate programs.
    const isUsable = !lost && !names.some((name, index) => name === names[index + 1]) && this.hasMain(file);
    const units = withCompanions(isUsable ? listed : alone, search);
    const isCutShort = build.problem && units.some((unit) => !links(target, unit.path));
    const remark = reason
      ? byNames(reason)
      : isCutShort
        ? byNames(build.problem!)
        : target.is32Bit
          ? `${build.file} builds for 32 bits (-m32), but pointers have 64 bits here`
          : undefined;
    return { units, search, build, target: isUsable ? target : undefined, remark };
  }

  /** The first target that links `file`, and if possible the wanted ones. */
  private targetOf(file: string, wanted: string[], builds: Build[]): { build: Build; target: Target } | undefined {
    const choices = builds.flatMap((build) =>
      build.targets.filter((target) => links(target, file)).map((target) => ({ build, target })),
    );
    return choices.find(({ target }) => wanted.filter(isSource).every((path) => links(target, path))) ?? choices[0];
  }

  private searchIn(builds: Build[], wanted: string[], target?: Target): Search {
    const { tree, units, userFlags } = this;
    const offered = [...(target?.sources ?? []), ...(target?.libraries ?? [])];
    const compiled = [...offered, ...builds.flatMap((build) => build.compiled)];
    const flagsByPath = new Map<string, Flags>(compiled.toReversed().map((source) => [source.path, source]));
    const usual = offered[0] ?? builds[0]?.usualFlags;
    return {
      tree,
      isAffordable: (path) => units.isAffordable(path),
      favoured: unique([...wanted, ...(target ? offered : compiled).map(({ path }) => path)]),
      unitOf(path, [first]) {
        const flags = flagsByPath.get(path) ?? usual;
        // The compiler has one path of folders for all files, so a header that one file has found is every file's.
        const includeFolders = unique([
          ...userFlags.includeFolders,
          ...(flags?.includeFolders ?? []),
          ...(first?.includeFolders ?? []),
        ]);
        return units.of(path, { includeFolders, defines: [...(flags?.defines ?? []), ...userFlags.defines] });
      },
    };
  }

  private hasMain(file: string): boolean {
    const builds = this.builds.around(file);
    const targets = builds
      .flatMap((build) => build.targets)
      .filter(({ sources }) => sources.some(({ path }) => path === file));
    const definesMain = (target?: Target): boolean =>
      this.searchIn(builds, [], target).unitOf(file, []).defined.has('main');
    return isSource(file) && (targets.length > 0 ? targets.some(definesMain) : definesMain());
  }

  private mainsOf(target: Target): string[] {
    const paths = target.sources.map(({ path }) => path);
    this.tree.expect(paths);
    const search = this.searchIn([], [], target);
    return paths.filter((path) => search.unitOf(path, []).defined.has('main'));
  }

  /** Those that name `file` or something of it, and the nearest few that may use it through other files. */
  private mainsAmong(paths: string[], file: string): string[] {
    const home = folderOf(file);
    const { parts, defined } = this.searchIn(this.builds.around(file), []).unitOf(file, []);
    const words = [...[...parts].map(nameOf), ...defined];
    const naming = sourcesWith(this.tree, paths, (text) => words.some((word) => text.includes(word)));
    const others = sourcesWith(this.tree, paths, (text) => text.includes('main')).slice(0, MOST_OTHER_MAINS);
    const isPlain = (path: string): number => Number(nameOf(path) === 'main.c');
    const mains: string[] = [];
    const isNaming = new Set(naming);
    const rank = (path: string): number => (isNaming.has(path) ? 0 : 1000) + 2 * distance(home, path) - isPlain(path);
    for (const path of unique([...naming, ...others]).sort((a, b) => rank(a) - rank(b)))
      if (mains.length < MOST_MAINS && path !== file && this.units.isAffordable(path) && this.hasMain(path))
        mains.push(path);
    return mains;
  }
}

const byNames = (reason: string): string =>
  `${reason}, so the program's files were sought by the names that they define`;
