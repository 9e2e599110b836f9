// The debug protocol and launch.json name a file by its path, and anything else, such as an untitled text, by its URI.
import { Uri } from 'vscode';
import { isAbsolute } from '../../text/paths';

/** Two letters at least, to tell a scheme from a drive. */
const SCHEME = /^[a-z][\w+.-]+:/i;

export function looksLikeUri(path: string): boolean {
  return SCHEME.test(path);
}

export function protocolPath(uri: Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

/** A relative path starts at `base`. */
export function uriOfProtocolPath(path: string, base?: Uri): Uri {
  if (looksLikeUri(path)) return Uri.parse(path);
  if (base && !isAbsolute(path)) return Uri.joinPath(base, path);
  // In a virtual workspace, `${workspaceFolder}` is a bare path too.
  return base && base.scheme !== 'file' ? base.with({ path: path.replaceAll('\\', '/') }) : Uri.file(path);
}
