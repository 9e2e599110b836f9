// A program as the user chose it, and where in its run to look.
import type { Uri } from 'vscode';

export interface Program {
  /** The sketch, or the C file with `main` or with the function that `call` calls. */
  file: Uri;
  /** Exactly these C files are compiled. Without it, `file` and the companions that it needs. */
  files?: Uri[];
  /** The open file, where the program would otherwise take another version of it. */
  part?: Uri;
  /** Texts that stand beside `file` as if they were on disk, by name. */
  virtualFiles?: Record<string, string>;
  /** Only this one of `virtualFiles` is compiled; it reaches the rest by `#include`. */
  entry?: string;
  /** Runs this expression in place of `main`. */
  call?: string;
  /** All of standard input. With this or `args`, what the user saved for the program is left alone. */
  input?: string;
  args?: string[];
  /** The run's findings come without their help, cause and fixes, which would give a lesson's answer away. */
  withholdsHelp?: boolean;
  /** Only the compiler's findings are told, while a lesson waits for a prediction. */
  withholdsFindings?: boolean;
  /** The titles of fixes that would mend this run, but were not seen to hold on other sequences of calls. */
  withheldFixes?: string[];
}

export type Target<File = Uri | string> =
  /** `highlight` is the first error or leak, else the fullest heap. */
  | { kind: 'start' | 'end' | 'highlight' }
  | { kind: 'step'; step: number }
  | { kind: 'function'; name: string }
  /**
   * `file` is the program's own unless it is given; a string names a file beside it. `visit` counts from 1, and `next`
   * is the first one after the current step.
   */
  | { kind: 'line'; line: number; file?: File; visit?: number | 'next' };

export interface ShowOptions {
  /**
   * `panel` gives it the keys, and gives them back if the text does not compile. By default it takes them only for a
   * program that waits for input; with `stays`, never.
   */
  focus?: 'panel' | 'stays';
  /** The editor does not scroll to the picture's line. */
  leavesCodeInPlace?: boolean;
}

/** `missed`: the run ended without coming to the target. `pending`: it waits for input first, or was replaced. */
export type Arrival = 'reached' | 'missed' | 'pending' | 'rejected';
