// A learner's copies and progress: a folder for each lesson in the extension's storage, which an upgrade leaves alone.
import { EventEmitter, FileSystemError, Range, type TextDocument, Uri, WorkspaceEdit, workspace } from 'vscode';
import { ATTEMPT_FILE } from '../../lessons/judging/check-program';
import { below } from '../../text/paths';
import type { Entry } from './catalog';
import { baseName } from './folders';
import { type Progress, noProgress, parseProgress } from './progress';
import { TaskQueue } from './task-queue';

const PROGRESS_FILE = 'progress.json';

export class LearnerWork {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  readonly root: Uri;
  private readonly queue = new TaskQueue();

  constructor(storage: Uri) {
    this.root = Uri.joinPath(storage, 'lessons');
  }

  async progressOf(entry: Entry): Promise<Progress> {
    const stored = await this.read(entry);
    return typeof stored === 'string' ? noProgress() : stored;
  }

  /** Reads the file anew, because another window may have written it. */
  update(entry: Entry, change: (progress: Progress) => Partial<Progress>): Promise<Progress> {
    return this.queue.take(() => this.write(entry, change));
  }

  /** Makes the copy if there is none. A copy that was never edited follows a change of the starter. */
  async openCopy(entry: Entry, starter: string): Promise<TextDocument> {
    const uri = this.fileOf(entry, ATTEMPT_FILE);
    const isNew = (await readIfPresent(uri)) === undefined;
    if (isNew) await workspace.fs.writeFile(uri, new TextEncoder().encode(starter));
    const copy = await workspace.openTextDocument(uri);
    const before = (await this.progressOf(entry)).starter;
    if (before === starter || (!isNew && textOf(copy) !== before)) return copy;
    if (!isNew) await replaceText(copy, starter);
    await this.update(entry, () => ({ starter }));
    return copy;
  }

  async reset(entry: Entry, starter: string): Promise<Progress> {
    await replaceText(await this.openCopy(entry, starter), starter);
    return this.update(entry, () => ({ ...noProgress(), starter }));
  }

  /** Whether a file is the learner's, in any lesson or in this one. VS Code gives our storage more than one scheme. */
  holds({ path }: Uri, entry?: Entry): boolean {
    return path.startsWith('/') && below((entry ? this.folderOf(entry) : this.root).path, path) !== undefined;
  }

  fileOf(entry: Entry, name: string): Uri {
    return Uri.joinPath(this.folderOf(entry), name);
  }

  folderOf({ id, folder, isBuiltIn }: Entry): Uri {
    // By the path alone: a remote workspace's host and port may change from one day to the next.
    const key = isBuiltIn ? id : `workspace/${baseName(folder).replace(/[^\w-]/g, '-')}-${hashOf(folder.path)}`;
    return Uri.joinPath(this.root, key);
  }

  dispose(): void {
    this.changed.dispose();
  }

  private async read(entry: Entry): Promise<ReturnType<typeof parseProgress>> {
    const bytes = await readIfPresent(this.fileOf(entry, PROGRESS_FILE));
    return bytes ? parseProgress(new TextDecoder().decode(bytes)) : noProgress();
  }

  private async write(entry: Entry, change: (progress: Progress) => Partial<Progress>): Promise<Progress> {
    const uri = this.fileOf(entry, PROGRESS_FILE);
    const stored = await this.read(entry);
    if (stored === 'newer') {
      throw new Error(`Your progress in "${entry.title}" was saved by a newer Pointerscope. Update it to go on.`);
    }
    if (stored === 'damaged') await workspace.fs.rename(uri, this.fileOf(entry, `progress-damaged-${Date.now()}.json`));
    const before = stored === 'damaged' ? noProgress() : stored;
    const progress = { ...before, ...change(before) };
    await workspace.fs.writeFile(uri, new TextEncoder().encode(`${JSON.stringify(progress, null, 2)}\n`));
    this.changed.fire();
    return progress;
  }
}

export function textOf(document: TextDocument): string {
  return document.getText().replaceAll('\r\n', '\n');
}

/** As an edit, so that Undo brings the old text back. */
async function replaceText(document: TextDocument, text: string): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), text);
  await workspace.applyEdit(edit);
  await document.save();
}

/** Only "not there" counts as absent: after any other error, writing the file could destroy it. */
async function readIfPresent(uri: Uri): Promise<Uint8Array | undefined> {
  try {
    return await workspace.fs.readFile(uri);
  } catch (error) {
    if (error instanceof FileSystemError && error.code === 'FileNotFound') return undefined;
    throw error;
  }
}

/** FNV-1a. It names folders on learners' disks, so it must never change. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
