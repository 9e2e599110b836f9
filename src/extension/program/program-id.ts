// A program as text, which the panel keeps over a reload.
import { Uri } from 'vscode';
import type { Program } from './program';

const VERSION = 1;

type Stored = Omit<Program, 'file' | 'files' | 'part'> & {
  version: number;
  file: string;
  files?: string[];
  part?: string;
};

export function idOf(program: Program): string {
  const { file, files, virtualFiles, entry, call, input, args, withholdsHelp, withholdsFindings, withheldFixes } =
    program;
  const uris = { file: file.toString(), files: files?.map(String), part: program.part?.toString() };
  const rest = { virtualFiles, entry, call, input, args, withholdsHelp, withholdsFindings, withheldFixes };
  return JSON.stringify({ version: VERSION, ...uris, ...rest } satisfies Stored);
}

/** `undefined` for what another version wrote. */
export function programOf(id: string): Program | undefined {
  try {
    const { version, file, files, part, ...rest } = JSON.parse(id) as Stored;
    if (version !== VERSION) return undefined;
    return {
      ...rest,
      file: Uri.parse(file, true),
      files: files?.map((each) => Uri.parse(each, true)),
      part: part ? Uri.parse(part, true) : undefined,
    };
  } catch {
    return undefined;
  }
}
