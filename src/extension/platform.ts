import type { Uri } from 'vscode';
import type { StartWorker } from './worker/transport/connection';

/** What differs between VS Code on Node and VS Code for the Web. */
export interface Platform {
  startWorker: StartWorker;
  /** The path with every link resolved. `undefined` where that cannot be known, and links are then refused. */
  realPath(uri: Uri): Promise<string | undefined>;
}
