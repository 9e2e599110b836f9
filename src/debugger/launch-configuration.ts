// People keep these in launch.json, so properties are only ever added.
import { refuse } from './refusal';

export interface LaunchConfiguration {
  program: string[];
  args?: string[];
  /** A file, or the input itself: see `inputOf`. */
  stdin?: string;
  call?: string;
  stopOnEntry: boolean;
  /** Stop on entry if nothing else would stop the run. */
  stopIfIdle: boolean;
  noDebug: boolean;
  cwd?: string;
  includeFolders?: string[];
  defines?: string[];
  maxSteps?: number;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const isFlag = (value: unknown): value is boolean => typeof value === 'boolean';
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) > 0;

export function readLaunchConfiguration(given: unknown): LaunchConfiguration {
  const properties = (given ?? {}) as Record<string, unknown>;
  const optional = <T>(name: string, fits: (value: unknown) => value is T, wanted: string): T | undefined => {
    const value = properties[name] ?? undefined;
    if (value === undefined || fits(value)) return value;
    return refuse(`In the launch configuration, "${name}" must be ${wanted}, not ${JSON.stringify(value)}.`);
  };
  const program = isText(properties.program)
    ? [properties.program]
    : (optional('program', isTexts, 'a file or a list of files') ?? []);
  if (program.length === 0 || program.includes('')) {
    refuse('The launch configuration needs a "program": a C file, a list of C files, or a sketch.');
  }
  return {
    program,
    args: optional('args', isTexts, 'a list of strings'),
    stdin: optional('stdin', isText, 'a file or a text'),
    call: optional('call', isText, 'a call, such as "reverse(list(1, 2, 3))"') || undefined,
    stopOnEntry: optional('stopOnEntry', isFlag, 'true or false') ?? false,
    stopIfIdle: optional('stopIfIdle', isFlag, 'true or false') ?? false,
    noDebug: properties.noDebug === true,
    cwd: optional('cwd', isText, 'a folder'),
    includeFolders: optional('includeFolders', isTexts, 'a list of folders'),
    defines: optional('defines', isTexts, 'a list of NAME or NAME=VALUE'),
    maxSteps: optional('maxSteps', isCount, 'a whole number from 1 up'),
  };
}

const PATH_LIKE = /^([/\\]|[a-z]:[/\\]).|^\S*\.[a-z]\w*$/i;

/** `stdin` names a file if there is one, and else is the input itself. A misspelt file name is not taken for input. */
export async function inputOf(
  stdin: string,
  read: (path: string) => Promise<Uint8Array | undefined>,
): Promise<Uint8Array> {
  const mayBePath = stdin !== '' && !stdin.includes('\n');
  const bytes = mayBePath ? await read(stdin) : undefined;
  if (!bytes && mayBePath && PATH_LIKE.test(stdin)) {
    refuse(`Cannot read the "stdin" file ${stdin}. To give that very text as input, end it with \\n.`);
  }
  return bytes ?? new TextEncoder().encode(stdin);
}
