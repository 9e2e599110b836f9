// From the engine's places to the editor's.
import { Location, Position, Range, Uri, workspace } from 'vscode';
import { nameOf, normalize } from '../../text/paths';
import type { Place } from '../messages';
import { isSameUri, type ProgramFolder } from './folder';
import type { Program } from './program';

/** Read-only documents that exist only for a run: its virtual files, and the files that it wrote. */
export const RUN_SCHEME = 'pointerscope-run';

export class Places {
  private readonly files: Set<string>;

  /** `files` are the paths that the run read. */
  constructor(
    private readonly program: Program,
    private readonly folder: ProgramFolder,
    files: string[],
  ) {
    this.files = new Set(files);
  }

  /** Every file that the run asked for. */
  get uris(): Uri[] {
    return [...this.files].flatMap((path) => this.uriOf(path) ?? []);
  }

  uriOf(file: string): Uri | undefined {
    const path = normalize(file);
    if (!this.files.has(path)) return undefined;
    const isVirtual = Object.hasOwn(this.program.virtualFiles ?? {}, nameOf(path));
    return isVirtual ? Uri.from({ scheme: RUN_SCHEME, path: `/source/${nameOf(path)}` }) : this.folder.uriOf(path);
  }

  /** The engine's name for a document of the run. */
  pathOf(uri: Uri): string | undefined {
    return [...this.files].find((path) => this.uriOf(path)?.toString() === uri.toString());
  }

  /** `undefined` for text that is in no file, such as a call that no comment holds. */
  locate(start: Place, end: Place = start): Location | undefined {
    if (!this.files.has(normalize(start.file))) return this.callComment();
    const uri = this.uriOf(start.file);
    return uri && new Location(uri, new Range(positionOf(start), positionOf(end)));
  }

  private callComment(): Location | undefined {
    const { file, call } = this.program;
    const document = workspace.textDocuments.find(({ uri }) => isSameUri(uri, file));
    if (!call || !document) return undefined;
    for (let line = 0; line < document.lineCount; line++) {
      const { text } = document.lineAt(line);
      const column = text.includes('@visualize') ? text.indexOf(call) : -1;
      if (column >= 0) return new Location(file, new Range(line, column, line, column + call.length));
    }
    return undefined;
  }
}

function positionOf({ line, column }: Place): Position {
  return new Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
}
