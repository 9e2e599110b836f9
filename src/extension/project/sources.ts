// Asks src/project for a program's files. It reads synchronously, so a question that needs what has not been fetched
// is broken off, and asked again once that has come.
import type { CompileRequest } from '../../lang/environment';
import { Project } from '../../project/project';
import type { ProjectFiles } from '../../project/tree';
import { folderOf } from '../../text/paths';
import type { ShownSources } from '../messages';
import type { FetchedFiles } from '../worker/fetched-files';
import type { RunSpec } from '../worker/protocol';

type Choice = Pick<RunSpec, 'file' | 'part' | 'paths' | 'includeFolders' | 'defines'>;

export interface Sources {
  request: Pick<CompileRequest, 'paths' | 'includeFolders' | 'fileDefines'>;
  /** Where the program would be started natively. */
  workingFolder: string;
  shown?: ShownSources;
}

export interface FoundProgram {
  main: string;
  /** The target that builds it, as "speller in Makefile". */
  origin?: string;
  /** Left to itself, this `main` would take another file in place of the one that was asked about. */
  needsPart: boolean;
}

class NotFetched extends Error {
  constructor(
    readonly files: string[],
    readonly folders: string[],
  ) {
    super();
  }
}

export async function findSources(choice: Choice, files: FetchedFiles): Promise<Sources> {
  const { file, part, paths = [file], includeFolders } = choice;
  await files.prefetch(paths);
  if (choice.paths || file.endsWith('.ptr'))
    return { request: { paths, includeFolders }, workingFolder: folderOf(file) };
  const { build, remark, ...request } = await ask(choice, files, (project) => {
    const program = project.programOf(file, part ? [part] : []);
    files.dependOn(
      project.buildFiles,
      ['.', 'src', 'lib', '../src'].map((folder) => `${folderOf(file)}/${folder}`),
    );
    return program;
  });
  files.dependOn(request.paths, request.paths.map(folderOf));
  return {
    request,
    workingFolder: folderOf(build?.target ? build.file : file),
    shown: { paths: request.paths, origin: originOf(build), remark },
  };
}

/** The programs that use `file`, the likeliest first. */
export function findPrograms(choice: Choice, files: FetchedFiles): Promise<FoundProgram[]> {
  return ask(choice, files, (project) =>
    project.mainsUsing(choice.file).map((main) => {
      const [plain, chosen] = [project.programOf(main), project.programOf(main, [choice.file])];
      return { main, origin: originOf(chosen.build), needsPart: plain.paths.join() !== chosen.paths.join() };
    }),
  );
}

function originOf(build?: { file: string; target?: string }): string | undefined {
  return build?.target && `${build.target} in ${build.file}`;
}

async function ask<T>(flags: Choice, files: FetchedFiles, question: (project: Project) => T): Promise<T> {
  const listings = new Map<string, string[]>();
  const expect = (paths: string[], folders: string[]): void => {
    const [unread, unlisted] = [
      paths.filter((path) => !files.has(path)),
      folders.filter((folder) => !listings.has(folder)),
    ];
    if (unread.length + unlisted.length > 0) throw new NotFetched(unread, unlisted);
  };
  const fetched: ProjectFiles = {
    expect,
    spellingOf: (path) => files.spellingOf(path),
    read(path) {
      expect([path], []);
      return files.peek(path);
    },
    list(folder) {
      expect([], [folder]);
      return listings.get(folder)!;
    },
  };
  const project = new Project(fetched, flags);
  for (;;) {
    try {
      return question(project);
    } catch (error) {
      if (!(error instanceof NotFetched)) throw error;
      const list = async (folder: string): Promise<unknown> => listings.set(folder, await files.list(folder));
      await Promise.all([files.prefetch(error.files), ...error.folders.map(list)]);
    }
  }
}
