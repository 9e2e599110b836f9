// What a build file says, whatever its language.

export interface Flags {
  includeFolders: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines: string[];
}

export interface Source extends Flags {
  path: string;
}

/** An executable. */
export interface Target {
  name: string;
  sources: Source[];
  /** The members of its libraries, of which the linker takes only those that are needed. */
  libraries: Source[];
  is32Bit?: boolean;
}

export interface Plan {
  targets: Target[];
  /** Every file that is compiled, in a target or not. */
  compiled: Source[];
  /** For a file that it does not name. */
  usualFlags?: Flags;
  /** Why this may not be all, with its place. */
  problem?: string;
}

/** Ends the reading of a build file. The message starts with the place. */
export class BuildError extends Error {}

const MOST_WORK = 20_000_000;

/** Counts the characters that reading a build file produces, so that none can keep us busy. */
export class Budget {
  private spent = 0;

  constructor(private readonly file: string) {}

  spend(characters: number): void {
    if ((this.spent += characters + 20) > MOST_WORK) throw new BuildError(`${this.file} expands to too much text`);
  }
}
