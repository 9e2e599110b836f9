// Finds the build files that may speak of a source file. They are read as text: nothing in them is executed.
import { nameOf } from '../../text/paths';
import { folderOf, foldersAround, join } from '../layout';
import type { Tree } from '../tree';
import { readCMake } from './cmake';
import { readCompileCommands } from './compile-commands';
import { readMakefile } from './make';
import { MAKEFILE_NAMES } from './makefile';
import { BuildError, type Plan } from './targets';

const MOST_BYTES = 16 << 20;

export interface Build extends Plan {
  file: string;
}

/** `textOf` reads a build file, and notes that the answer depends on it. */
export interface BuildFiles {
  tree: Tree;
  textOf(path: string): string | undefined;
}

export class Builds implements BuildFiles {
  readonly filesRead = new Set<string>();
  private readonly known = new Map<string, Build>();

  constructor(readonly tree: Tree) {}

  textOf(path: string): string | undefined {
    if (!this.tree.has(path)) return undefined;
    this.filesRead.add(path);
    const bytes = this.tree.read(path);
    if (bytes instanceof Uint8Array && bytes.length > MOST_BYTES)
      throw new BuildError(`${path} is larger than ${MOST_BYTES >> 20} MB`);
    return this.tree.textOf(path);
  }

  /** Those of the file's folder and the folders around it, nearest first. */
  around(file: string): Build[] {
    const { tree } = this;
    const folders = foldersAround(folderOf(file));
    tree.expect([], folders);
    const listed = (folder: string, names: string[]): string[] =>
      names
        .map((name) => join(folder, name))
        .filter((path) => tree.list(folderOf(path)).names.has(nameOf(path)))
        .slice(0, 1);
    return folders.flatMap((folder, index) => {
      // A CMakeLists.txt without a project of its own is read from the one above.
      const isInner = (path: string): boolean =>
        folders.slice(index + 1).some((outer) => listed(outer, ['CMakeLists.txt']).length > 0) &&
        !/^\s*project\s*\(/im.test(tree.textOf(path) ?? '');
      return [
        ...listed(folder, ['compile_commands.json', 'build/compile_commands.json']).map((path) =>
          this.read(path, () => readCompileCommands(this, path, folder)),
        ),
        ...listed(folder, MAKEFILE_NAMES).map((path) => this.read(path, () => readMakefile(this, path))),
        ...listed(folder, ['CMakeLists.txt'])
          .filter((path) => !isInner(path))
          .map((path) => this.read(path, () => readCMake(this, path))),
      ];
    });
  }

  /** Tests often have a build file of their own, in a folder beside the sources. */
  ofTestsAround(file: string): Build[] {
    const folders = foldersAround(folderOf(file)).flatMap((folder) => this.tree.list(folder).folders);
    return folders.filter((folder) => /^tests?$/i.test(nameOf(folder))).flatMap((folder) => this.around(`${folder}/*`));
  }

  private read(file: string, plan: () => Plan): Build {
    let build = this.known.get(file);
    try {
      build ??= { file, ...plan() };
    } catch (error) {
      if (!(error instanceof BuildError || error instanceof RangeError)) throw error;
      const problem = error.name === 'RangeError' ? `${file} is nested too deeply` : error.message;
      build = { file, targets: [], compiled: [], problem };
    }
    this.known.set(file, build);
    return build;
  }
}
