// Finds the other files of a program without any set-up: those nearby that define what it uses.
import type { CompileRequest } from '../../lang/environment';
import { library } from '../../machine/library/description';
import { folderOf, join, stemOf } from '../program/paths';
import type { FetchedFiles } from './fetched-files';
import type { RunSpec } from './protocol';
import { SourceIndex, type Unit } from './source-index';

export type Sources = Required<Pick<CompileRequest, 'paths' | 'includeFolders'>>;
type Choice = Pick<RunSpec, 'file' | 'paths' | 'includeFolders'>;

export async function findSources({ file, paths, includeFolders }: Choice, files: FetchedFiles): Promise<Sources> {
  if (paths || file.endsWith('.ptr')) {
    await files.prefetch(paths ?? [file]);
    return { paths: paths ?? [file], includeFolders };
  }
  const index = new SourceIndex(files, includeFolders);
  const units = await gather(await index.unitOf(file), index);
  return { paths: units.map(({ path }) => path), includeFolders: index.includeFolders };
}

/** The file whose `main` uses `file`, which may be `file` itself. */
export async function findMain({ file, includeFolders }: Choice, files: FetchedFiles): Promise<string | undefined> {
  const index = new SourceIndex(files, includeFolders);
  if ((await index.unitOf(file)).defined.has('main')) return file;
  const folders = ['.', '..', '../src'].map((folder) => join(folderOf(file), folder));
  const nearby = await index.unitsIn(folders, (text) => text.includes('main'));
  const programs = nearby.filter(({ defined }) => defined.has('main'));
  // Beside `main.c`, the others are usually its tests.
  programs.sort((a, b) => Number(stemOf(b.path) === 'main') - Number(stemOf(a.path) === 'main'));
  for (const program of programs) {
    if ((await gather(program, index)).some(({ parts }) => parts.has(file))) return program.path;
  }
  return undefined;
}

async function gather(first: Unit, index: SourceIndex): Promise<Unit[]> {
  const units = [first];
  for (let next = await bestCompanion(units, index); next; next = await bestCompanion(units, index)) units.push(next);
  return units;
}

async function bestCompanion(units: Unit[], index: SourceIndex): Promise<Unit | undefined> {
  const parts = units.flatMap((unit) => [...unit.parts]);
  const headerStems = new Set(parts.filter((path) => path.endsWith('.h')).map(stemOf));
  const isDefined = (name: string): boolean => units.some(({ defined }) => defined.has(name));
  const missing = [...new Set(units.flatMap(({ needed }) => [...needed]))].filter((name) => !isDefined(name));
  const missingOwn = missing.filter((name) => library.headerOf(name) === undefined);
  const sought = headerStems.size > 0 ? missing : missingOwn;
  if (sought.length === 0) return undefined;

  const home = folderOf(units[0].path);
  const folders = [home, ...parts.map(folderOf), ...['src', 'lib', '../src'].map((folder) => join(home, folder))];
  let best: { unit: Unit; score: number } | undefined;
  for (const unit of await index.unitsIn(folders, (text) => sought.some((name) => text.includes(name)))) {
    if (parts.includes(unit.path) || unit.defined.has('main')) continue;
    // Someone's own `malloc` replaces the library's only in a program that includes its header.
    const hasHeader = headerStems.has(stemOf(unit.path));
    const supplied = (hasHeader ? missing : missingOwn).filter((name) => unit.defined.has(name)).length;
    if (supplied === 0) continue;
    // A file that repeats a definition is probably another version of one that is already chosen.
    const clashes = [...unit.defined].some(isDefined);
    const score = supplied / (missing.length + 1) + (clashes ? 0 : 1) + (hasHeader ? 2 : 0);
    if (!best || score > best.score) best = { unit, score };
  }
  return best?.unit;
}
