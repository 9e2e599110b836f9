// Tells when anything that a run depends on has changed: in an editor, on disk, or in the settings.
import { type Disposable, RelativePattern, type Uri, workspace } from 'vscode';
import { folderOf } from '../../text/paths';
import { isWithin, type ProgramFolder } from '../program/folder';
import type { Dependencies } from '../worker/protocol';

/** Long enough to sit out a word being typed. */
export const DEBOUNCE_MILLISECONDS = 250;
/** Longer than most gaps between two keys. */
const LULL_MILLISECONDS = 150;

export interface ChangeListener {
  /** At once. */
  onEdit(): void;
  /** The debounce is about to end. Unless this is called again first, `onChange` finds the files as they are now. */
  onLull(): void;
  onChange(): void;
}

export class Watcher implements Disposable {
  private dependencies: Dependencies;
  private readonly listeners: Disposable[];
  private readonly diskWatchers = new Map<string, Disposable>();
  private timers: ReturnType<typeof setTimeout>[] = [];

  constructor(
    private readonly folder: ProgramFolder,
    private readonly listener: ChangeListener,
  ) {
    this.dependencies = { files: [folder.mainPath], folders: [] };
    const disk = workspace.createFileSystemWatcher('**', true, true);
    this.listeners = [
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.notice(document.uri);
      }),
      // A folder that goes gives no event for the files in it.
      workspace.onDidDeleteFiles(({ files }) => files.forEach((uri) => this.noticeGone(uri))),
      workspace.onDidRenameFiles(({ files }) => files.forEach(({ oldUri }) => this.noticeGone(oldUri))),
      disk,
      disk.onDidDelete((uri) => this.noticeGone(uri)),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pointerscope') && this.restartTimers()),
    ];
  }

  /** Whether a change is waiting out the debounce. */
  get hasUnseenChange(): boolean {
    return this.timers.length > 0;
  }

  dependsOn(uri: Uri): boolean {
    const path = this.folder.pathOf(uri);
    return path !== undefined && this.dependencies.files.includes(path);
  }

  watch(dependencies: Dependencies): void {
    this.dependencies = dependencies;
    for (const path of new Set([...dependencies.files.map(folderOf), ...dependencies.folders])) {
      const uri = this.folder.uriOf(path);
      if (!uri || this.diskWatchers.has(path)) continue;
      const watcher = workspace.createFileSystemWatcher(new RelativePattern(uri, '*'));
      watcher.onDidCreate((file) => this.notice(file));
      watcher.onDidDelete((file) => this.notice(file));
      // The editor has already told of a change to an open file, and saving it changes nothing.
      watcher.onDidChange((file) => isOpen(file) || this.notice(file));
      this.diskWatchers.set(path, watcher);
    }
  }

  /** A run that starts now sees every change so far. */
  reset(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
  }

  dispose(): void {
    this.reset();
    for (const disposable of [...this.listeners, ...this.diskWatchers.values()]) disposable.dispose();
  }

  private notice(uri: Uri): void {
    const path = this.folder.pathOf(uri);
    const mayBeCompanion = path?.endsWith('.c') && this.dependencies.folders.includes(folderOf(path));
    if (mayBeCompanion || this.dependsOn(uri)) this.restartTimers();
  }

  private noticeGone(gone: Uri): void {
    const uris = this.dependencies.files.flatMap((path) => this.folder.uriOf(path) ?? []);
    if (uris.some((uri) => isWithin(gone, uri))) this.restartTimers();
  }

  private restartTimers(): void {
    this.reset();
    this.listener.onEdit();
    this.timers = [
      setTimeout(() => this.listener.onLull(), LULL_MILLISECONDS),
      setTimeout(() => this.listener.onChange(), DEBOUNCE_MILLISECONDS),
    ];
  }
}

function isOpen(file: Uri): boolean {
  return workspace.textDocuments.some(({ uri }) => uri.toString() === file.toString());
}
