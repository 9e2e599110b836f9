// `--project DIR FILE`: the files of the program that FILE is part of.
import { join, relative, resolve } from 'node:path';
import type { CompileRequest } from '../../lang/environment';
import { MOST_PROGRAMS, Project } from '../../project/project';
import { UsageError } from '../usage-error';
import type { DiskFiles } from './files';
import { isWithin, toEnginePath } from './native-paths';

export interface ProjectChoice {
  request: Required<Pick<CompileRequest, 'paths' | 'includeFolders' | 'fileDefines'>>;
  /** One line on what was chosen. */
  summary: string;
}

/** The paths of `given` and of the result start at the current folder. */
export function chooseProgram(folder: string, given: CompileRequest, files: DiskFiles): ProjectChoice {
  const inner = (path: string): string => toEnginePath(relative(folder, path)) || '.';
  const outer = (path: string): string => toEnginePath(join(folder, path));
  const stray = given.paths.find((path) => !isWithin(resolve(folder), resolve(path)));
  if (stray !== undefined) throw new UsageError(`${stray} lies outside ${folder}, which --project names`);

  const project = new Project(
    { read: (path) => files.read(outer(path)), list: (path) => files.list(outer(path)) },
    { includeFolders: (given.includeFolders ?? []).map(inner), defines: given.defines ?? [] },
  );
  const named = given.paths.map(inner);
  const users = given.call === undefined ? named.map((path) => project.mainsUsing(path)) : [[]];
  const shared = users[0].filter((main) => users.every((mains) => mains.includes(main)));
  const start = named.find((path, index) => users[index]?.[0] === path) ?? shared[0] ?? named[0];
  if (shared.length > 1 && !named.includes(start))
    throw new UsageError(
      `several programs use ${given.paths[0]}; name one of them: ${shared.map(outer).join(', ')}${users[0].length === MOST_PROGRAMS ? ', or any other' : ''}`,
    );

  const { paths, includeFolders, fileDefines, build, remark } = project.programOf(start, named);
  const origin = build?.target === undefined ? '' : ` (${build.target} in ${outer(build.file)})`;
  return {
    request: {
      paths: paths.map(outer),
      includeFolders: includeFolders.map(outer),
      fileDefines: Object.fromEntries(Object.entries(fileDefines).map(([path, defines]) => [outer(path), defines])),
    },
    summary: `${remark ? `${remark}; ` : ''}the program is ${paths.map(outer).join(' ')}${origin}`,
  };
}
