// Completes a program by names: it adds the nearest files that define what is still missing.
import { library } from '../library/description';
import { withCommas } from '../text/english';
import { nameOf, stemOf } from '../text/paths';
import { distance, folderOf, isSource, isSpare, join } from './layout';
import type { Tree } from './tree';
import type { Unit } from './units';

const MOST_FILES = 1000;
const MAIN = /\bmain\s*\([^;{]*\)\s*\{/;

export interface Search {
  tree: Tree;
  /** With the flags that the file would be compiled with, beside those that are `chosen`. */
  unitOf(path: string, chosen: Unit[]): Unit;
  isAffordable(path: string): boolean;
  /** Files that win over all others, best first: the user's, and those that a build file offers. */
  favoured: string[];
}

export function withCompanions(start: Unit[], search: Search): Unit[] {
  let units = start;
  for (let next = bestCompanion(units, search); next; next = bestCompanion(units, search))
    units = withoutIncluded([...units, next]);
  return units;
}

/** A C file that another includes is not compiled again. */
export function withoutIncluded(units: Unit[]): Unit[] {
  const includes = (one: Unit, other: Unit): boolean => one.parts.has(other.path) && !other.parts.has(one.path);
  return units.filter((unit, index) => index === 0 || !units.some((other) => includes(other, unit)));
}

export function missingFrom(units: Unit[]): string[] {
  const defined = new Set(units.flatMap((unit) => [...unit.defined]));
  return [...new Set(units.flatMap(({ needed }) => [...needed]))].filter((name) => !defined.has(name));
}

/** Those that are not meant to come from the library. */
export function ownNames(names: string[], units: Unit[]): string[] {
  const isAnnounced = (name: string): boolean => units.some(({ announced }) => announced.has(name));
  return names.filter((name) => !name.startsWith('__') && (library.headerOf(name) === undefined || isAnnounced(name)));
}

/** The C files among `paths` whose text passes a test, which is far cheaper than preprocessing each. */
export function sourcesWith(tree: Tree, paths: string[], mayMatter: (text: string) => boolean): string[] {
  const sources = [...new Set(paths)].filter(isSource);
  if (sources.length > MOST_FILES) tree.limit = `only the nearest ${withCommas(MOST_FILES)} C files were searched`;
  const nearest = sources.slice(0, MOST_FILES);
  tree.expect(nearest);
  return nearest.filter((path) => mayMatter(tree.textOf(path) ?? ''));
}

export function filesIn(tree: Tree, folders: string[]): string[] {
  tree.expect([], folders);
  return [...new Set(folders)].flatMap((folder) => tree.list(folder).files);
}

interface Candidate {
  unit: Unit;
  /** Lower is better, from left to right. */
  rank: number[];
  isSure: boolean;
}

function bestCompanion(units: Unit[], search: Search): Unit | undefined {
  const { tree, favoured } = search;
  const parts = new Set(units.flatMap((unit) => [...unit.parts]));
  const headers = [...parts].filter((path) => !isSource(path));
  const missing = missingFrom(units);
  const own = ownNames(missing, units);
  if (own.length === 0 && (headers.length === 0 || missing.length === 0)) return undefined;

  const home = folderOf(units[0].path);
  const exclusive = new Set(units.flatMap((unit) => [...unit.exclusive]));
  const stems = new Set(headers.map(stemOf));
  const isNamedAfterHeader = (path: string): boolean => stems.has(stemOf(path));
  const words = [...own, ...headers.map(nameOf)];
  const mayMatter = (text: string): boolean =>
    // Only a condition can take a `main` away.
    (!MAIN.test(text) || /#\s*if|\/\*[^]*\bmain\b|\/\/.*\bmain\b/.test(text)) &&
    [...words, ...(own.length > 0 ? [] : missing)].some((word) => text.includes(word));

  const candidateOf = (path: string, isNear: boolean): Candidate[] => {
    if (!favoured.includes(path) && !isNamedAfterHeader(path) && !search.isAffordable(path)) return [];
    const unit = search.unitOf(path, units);
    const sharesHeader = headers.some((header) => unit.parts.has(header));
    const hasOwnHeader = [...unit.parts].some((part) => part !== path && stemOf(part) === stemOf(path));
    const isLinked = sharesHeader || (isNamedAfterHeader(path) && (isNear || !hasOwnHeader));
    // Someone's own `malloc` replaces the library's only in a program that includes its header.
    const supplied = (isNamedAfterHeader(path) ? missing : own).filter((name) => unit.defined.has(name)).length;
    if (supplied === 0 || unit.defined.has('main') || !(isNear || isLinked)) return [];
    const favour = favoured.includes(path) ? favoured.indexOf(path) : favoured.length;
    // A file that repeats a definition is probably another version of one that is already chosen.
    const clashes = [...unit.exclusive].some((name) => exclusive.has(name));
    const flaws = [clashes, favour, isSpare(home, path), !isLinked].map(Number);
    const rank = [...flaws, distance(home, path), Number(!isNamedAfterHeader(path)), -supplied];
    return [{ unit, rank, isSure: !clashes && (favour < favoured.length || !isSpare(home, path)) }];
  };
  const candidatesIn = (paths: string[], isNear: boolean): Candidate[] => {
    const open = paths.filter((path) => !parts.has(path) && (own.length > 0 || isNamedAfterHeader(path)));
    // A C++ file beside a C program is another program.
    const alike = open.filter(
      (path) => path.endsWith('.c') || favoured.includes(path) || !units[0].path.endsWith('.c'),
    );
    // The likeliest come first, in case the search meets its limit.
    const likely = alike.filter((path) => favoured.includes(path) || isNamedAfterHeader(path));
    return sourcesWith(tree, [...likely, ...alike], mayMatter).flatMap((path) => candidateOf(path, isNear));
  };

  const folders = [home, ...[...parts].map(folderOf), ...['src', 'lib', '../src'].map((folder) => join(home, folder))];
  let candidates = candidatesIn([...favoured, ...filesIn(tree, folders)], true);
  // Further away, only a shared header shows that a file belongs to this program and not to another exercise.
  if (own.length > 0 && headers.length > 0 && !candidates.some(({ isSure }) => isSure))
    candidates = [...candidates, ...candidatesIn(tree.filesAround(home), false)];
  const whole = withoutIncluded([units[0], ...candidates.map(({ unit }) => unit)]);
  const compare = (a: Candidate, b: Candidate): number =>
    a.rank.map((value, at) => value - b.rank[at]).find(Boolean) ?? 0;
  return candidates.filter(({ unit }) => whole.includes(unit)).sort(compare)[0]?.unit;
}
