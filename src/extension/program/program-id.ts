// A program as text, which the panel keeps over a reload.
import { Uri } from 'vscode';
import type { Program } from './program';

const VERSION = 1;

type Stored = Omit<Program, 'file' | 'files'> & { version: number; file: string; files?: string[] };

export function idOf({ file, files, virtualFiles, entry, call, input, args, withholdsHelp }: Program): string {
  const uris = { file: file.toString(), files: files?.map(String) };
  return JSON.stringify({
    version: VERSION,
    ...uris,
    virtualFiles,
    entry,
    call,
    input,
    args,
    withholdsHelp,
  } satisfies Stored);
}

/** `undefined` for what another version wrote. */
export function programOf(id: string): Program | undefined {
  try {
    const { version, file, files, ...rest } = JSON.parse(id) as Stored;
    if (version !== VERSION) return undefined;
    return { ...rest, file: Uri.parse(file, true), files: files?.map((each) => Uri.parse(each, true)) };
  } catch {
    return undefined;
  }
}
