// A lesson's starter and solution as read-only files, decoded, so that nobody edits them in place of their own copy.
import {
  Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  Uri,
} from 'vscode';
import { textIn } from '../../lessons/format/files';
import { LESSON_FILES, orProblem } from '../../lessons/lesson';
import type { Catalog, Entry } from './catalog';
import { baseName, readLessonFiles } from './folders';

export const ORIGINALS_SCHEME = 'pointerscope-lesson';

export function originalOf({ id, folder }: Entry, file: 'starter' | 'solution'): Uri {
  return Uri.from({ scheme: ORIGINALS_SCHEME, path: `/${baseName(folder)}/${LESSON_FILES[file]}`, query: id });
}

export class Originals implements FileSystemProvider {
  private readonly changed = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  private modified = Date.now();

  constructor(private readonly catalog: Catalog) {}

  /** For a teacher who edits a lesson while it is open. */
  touch(entry: Entry): void {
    this.modified = Date.now();
    const uris = [originalOf(entry, 'starter'), originalOf(entry, 'solution')];
    this.changed.fire(uris.map((uri) => ({ type: FileChangeType.Changed, uri })));
  }

  async stat(uri: Uri): Promise<FileStat> {
    const isFile = uri.path.split('/').length > 2;
    const size = isFile ? (await this.readFile(uri)).length : 0;
    return { type: isFile ? FileType.File : FileType.Directory, ctime: 0, mtime: this.modified, size };
  }

  async readFile(uri: Uri): Promise<Uint8Array> {
    const name = baseName(uri);
    const isOriginal = name === LESSON_FILES.starter || name === LESSON_FILES.solution;
    const entry = isOriginal ? await this.catalog.find(uri.query) : undefined;
    const files = entry ? await readLessonFiles(entry.folder, [name]) : {};
    const text = orProblem(() => textIn(files, name));
    if (text.problem) throw FileSystemError.FileNotFound(uri);
    return new TextEncoder().encode(text.value);
  }

  readDirectory(): [] {
    return [];
  }

  watch(): Disposable {
    return Disposable.from();
  }

  readonly createDirectory = refuse;
  readonly writeFile = refuse;
  readonly delete = refuse;
  readonly rename = refuse;
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}
