// On Windows and macOS "List.h" opens list.h, while editors, watchers and breakpoints know it by one name only.
import { Uri, workspace } from 'vscode';
import { isSameUri, type ProgramFolder } from './folder';

/** For one batch of files, since a name may change its case. */
export class Spellings {
  private readonly listings = new Map<string, PromiseLike<string[]>>();

  constructor(private readonly folder: ProgramFolder) {}

  /** The path of a file that exists, if the file system spells it otherwise. */
  async correct(uri: Uri): Promise<string | undefined> {
    const { root, file } = this.folder;
    const path = this.folder.pathOf(uri);
    if (!root || !path || isSameUri(uri, file)) return undefined;
    const parts: string[] = [];
    for (const part of path.split('/')) {
      const names = await this.namesIn(Uri.joinPath(root, ...parts));
      parts.push(
        names.includes(part) ? part : (names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? part),
      );
    }
    return parts.join('/') === path ? undefined : parts.join('/');
  }

  private namesIn(folder: Uri): PromiseLike<string[]> {
    const names =
      this.listings.get(folder.path) ??
      workspace.fs.readDirectory(folder).then(
        (entries) => entries.map(([name]) => name),
        () => [],
      );
    this.listings.set(folder.path, names);
    return names;
  }
}
