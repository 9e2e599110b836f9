// The engine reads files synchronously, but only the extension can fetch them. So a file that has not been fetched
// reads as missing, and the run starts over if it turns out to exist.
import type { Files } from '../../lang/environment';
import { folderOf, nameOf, normalize } from '../../text/paths';
import type { Dependencies, FileAnswer, FileService, RunSpec } from './protocol';

const MOST_FILES = 2000;

export class FetchedFiles implements Files {
  private readonly answers = new Map<string, FileAnswer>();
  private readonly spellings = new Map<string, string>();
  private readonly asked = new Set<string>();
  private readonly missed = new Set<string>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly service: FileService,
    private readonly spec: Pick<RunSpec, 'folder' | 'virtualFiles'>,
  ) {
    for (const [path, text] of Object.entries(spec.virtualFiles ?? {})) {
      this.answers.set(path, new TextEncoder().encode(text));
    }
  }

  get dependencies(): Dependencies {
    return { files: [...this.asked], folders: [...this.listed] };
  }

  read(givenPath: string): FileAnswer {
    const path = this.spellingOf(givenPath) ?? normalize(givenPath);
    if (!this.asked.has(path) && this.asked.size >= MOST_FILES) {
      return { refused: `a run in the editor opens at most ${MOST_FILES} different files` };
    }
    this.asked.add(path);
    if (!this.answers.has(path)) this.missed.add(path);
    return this.answers.get(path);
  }

  spellingOf(path: string): string | undefined {
    return this.spellings.get(normalize(path));
  }

  isMissing(path: string): boolean {
    return this.answers.has(path) && this.answers.get(path) === undefined;
  }

  has(path: string): boolean {
    return this.answers.has(path);
  }

  /** Looks at a fetched file that the run may turn out not to depend on. */
  peek(path: string): FileAnswer {
    return this.answers.get(path);
  }

  /** The names in a folder. Those of folders end with `/`. */
  async list(folder: string): Promise<string[]> {
    const virtual = Object.keys(this.spec.virtualFiles ?? {}).filter((path) => folderOf(path) === folder);
    return [...new Set([...(await this.service.listFiles(this.spec.folder, folder)), ...virtual.map(nameOf)])];
  }

  /** A change to one of these files, or to a C file in one of these folders, may change the program. */
  dependOn(files: string[], folders: string[]): void {
    for (const path of files) this.asked.add(path);
    for (const folder of folders) this.listed.add(normalize(folder));
  }

  async prefetch(paths: string[]): Promise<void> {
    const unknown = paths.filter((path) => !this.answers.has(path));
    if (unknown.length === 0) return;
    const answers = await this.service.readFiles(this.spec.folder, unknown);
    const respelled: [string, string][] = [];
    answers.forEach((answer, index) => {
      if (answer && 'spelling' in answer) respelled.push([unknown[index], answer.spelling]);
      else this.answers.set(unknown[index], answer);
    });
    if (respelled.length === 0) return;
    await this.prefetch(respelled.map(([, spelling]) => spelling));
    for (const [path, spelling] of respelled) {
      this.spellings.set(path, spelling);
      this.answers.set(path, this.answers.get(spelling));
    }
  }

  /** Fetches what read as missing. True if any of it was not, so that what read it must start over. */
  async fetchMissed(): Promise<boolean> {
    const paths = [...this.missed];
    this.missed.clear();
    await this.prefetch(paths);
    return paths.some((path) => this.answers.get(path) !== undefined);
  }
}
