// The lessons that there are: ours, and those in the workspace. Nothing is read until someone asks.
import { Diagnostic, type Disposable, EventEmitter, Range, Uri, languages, workspace } from 'vscode';
import { isLessonFolder, readHeader } from '../../lessons/format/header';
import { LESSON_FILES, type LessonFiles, type Problem, orProblem } from '../../lessons/lesson';
import type { Services } from '../services';
import { BUILT_IN_LESSONS } from './built-in';
import { baseName, findLessonFolders, readLessonFiles } from './folders';

export interface Entry {
  /** A built-in lesson's name, or the address of a workspace lesson's folder. */
  id: string;
  folder: Uri;
  isBuiltIn: boolean;
  title: string;
  chapter: string;
  order: number;
  problem?: Problem;
}

const MALFORMED_CHAPTER = 'Lessons that do not load';
const SETTLE_MILLISECONDS = 300;

export class Catalog implements Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private readonly diagnostics = languages.createDiagnosticCollection('pointerscope-lessons');
  private readonly disposables: Disposable[] = [this.changed, this.diagnostics];
  private builtIn?: Promise<Entry[]>;
  private inWorkspace?: Promise<Entry[]>;
  private isWatching = false;
  private settling?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly extension: Uri,
    private readonly services: Services,
  ) {}

  /** In the order of teaching, chapter by chapter. */
  async entries(): Promise<Entry[]> {
    const lists = await Promise.all([this.builtInEntries(), (this.inWorkspace ??= this.readWorkspace())]);
    return lists.flatMap(inOrder);
  }

  async find(id: string): Promise<Entry | undefined> {
    const entries = BUILT_IN_LESSONS.includes(id) ? this.builtInEntries() : this.entries();
    return (await entries).find((entry) => entry.id === id);
  }

  dispose(): void {
    clearTimeout(this.settling);
    for (const disposable of this.disposables) disposable.dispose();
  }

  builtInEntries(): Promise<Entry[]> {
    return (this.builtIn ??= Promise.all(
      BUILT_IN_LESSONS.map(async (name) => {
        const folder = Uri.joinPath(this.extension, 'media/lessons', name);
        return { ...entryOf(folder, await readLessonFiles(folder, [LESSON_FILES.text])), id: name, isBuiltIn: true };
      }),
    ));
  }

  private async readWorkspace(): Promise<Entry[]> {
    this.watch();
    const folders = await findLessonFolders(workspace.workspaceFolders?.map(({ uri }) => uri) ?? []);
    const candidates = await Promise.all(folders.map(async (uri) => ({ uri, files: await readLessonFiles(uri) })));
    const lessons = candidates.filter(({ files }) => isLessonFolder(files));
    const contents = lessons.map(({ files }) => files);
    const problems = lessons.length > 0 ? await this.services.runJob('findLessonProblems', contents) : [];
    const entries = lessons.map(({ uri, files }, index) => entryOf(uri, files, problems[index]));
    this.diagnostics.clear();
    for (const { folder, problem } of entries) if (problem) this.report(folder, problem);
    return entries;
  }

  report(folder: Uri, { file, line, message }: Problem): void {
    const diagnostic = new Diagnostic(new Range(line - 1, 0, line - 1, Number.MAX_SAFE_INTEGER), message);
    diagnostic.source = 'Pointerscope lesson';
    this.diagnostics.set(Uri.joinPath(folder, file), [diagnostic]);
  }

  private watch(): void {
    if (this.isWatching) return;
    this.isWatching = true;
    const edits = workspace.createFileSystemWatcher(`**/{${Object.values(LESSON_FILES).join(',')}}`);
    const refresh = (): void => {
      clearTimeout(this.settling);
      this.settling = setTimeout(() => this.refresh(), SETTLE_MILLISECONDS);
    };
    const events = [edits.onDidCreate, edits.onDidChange, edits.onDidDelete];
    this.disposables.push(
      edits,
      ...events.map((event) => event(refresh)),
      // A folder that is moved or deleted gives no event for the files in it.
      workspace.onDidDeleteFiles(refresh),
      workspace.onDidRenameFiles(refresh),
      workspace.onDidChangeWorkspaceFolders(refresh),
    );
  }

  refresh(): void {
    this.inWorkspace = undefined;
    this.changed.fire();
  }
}

function entryOf(folder: Uri, files: LessonFiles, problem?: Problem): Entry {
  const place = { id: folder.toString(), folder, isBuiltIn: false };
  const read = problem ? { problem } : orProblem(() => readHeader(files).header);
  if (read.problem) {
    return { ...place, title: baseName(folder), chapter: MALFORMED_CHAPTER, order: Infinity, problem: read.problem };
  }
  const { title, chapter, order = Number.MAX_SAFE_INTEGER } = read.value;
  return { ...place, title, chapter, order };
}

/** A chapter stands where its first lesson does. */
function inOrder(entries: Entry[]): Entry[] {
  const sorted = entries.toSorted((a, b) => a.order - b.order || a.id.localeCompare(b.id, 'en', { numeric: true }));
  const chapters = new Set(sorted.map(({ chapter }) => chapter));
  return [...chapters].flatMap((name) => sorted.filter(({ chapter }) => chapter === name));
}

export function problemText({ folder }: Entry, { file, line, message }: Problem): string {
  return `${baseName(folder)}/${file}:${line}: ${message}`;
}
