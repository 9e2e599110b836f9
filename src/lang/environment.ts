// What the compiler is given from outside. It knows no file system, no C library and no data-structure core itself.
import type { Diagnostic } from './source';
import type { Program } from './tree';
import type { Type } from './types';

/** Why a path that leads to something cannot be read. */
export interface Refusal {
  refused: string;
  isFolder?: boolean;
}

export interface Files {
  /** Paths use `/` and are joined to the including file's folder. `undefined` means that there is no such file. */
  read(path: string): Uint8Array | Refusal | undefined;
  /** For a file that was read: its path in the case that the file system keeps, where that ignores case. */
  spellingOf?(path: string): string | undefined;
}

export interface LibraryDescription {
  /** The text of a header such as `stdio.h`. */
  header(name: string): string | undefined;
  /** The header that declares a library function, macro or type: for calls without the include, and for hints. */
  headerOf(name: string): string | undefined;
  /** Whether the library implements this function natively. */
  isNative(name: string): boolean;
  /** A whole C file that defines this function, for those that call back into the program, such as `qsort`. */
  sourceOf(name: string): string | undefined;
  /** For a header or function that we know of but do not support, what it is part of: "threads", "sockets". */
  unsupportedFeature(name: string): string | undefined;
}

export interface OperationSignature {
  /** What each argument is converted to, as by assignment; `undefined` leaves it as it is. */
  parameters: (Type | undefined)[];
  result: Type;
}

export interface OperationArgument {
  /** Arrays have decayed. `undefined` is the hole `_`. */
  type: Type | undefined;
  text: string;
}

export interface CoreDescription {
  /** C declarations of the core's structs, each a typedef named `ps_Node` and so on; `Node` means `ps_Node` unless the program has its own. */
  readonly declarations: string;
  /** Plain names, such as `list_push`. `new` is typed by the compiler, because its argument is a type. */
  readonly operationNames: ReadonlySet<string>;
  /** Types a call, or says what is wrong with it. `coreType` finds one of the core's structs by its plain name. */
  signature(
    name: string,
    args: OperationArgument[],
    coreType: (name: string) => Type,
  ): OperationSignature | { problem: string; argument?: number; help?: string };
  /** A builder's result goes to a pointer of type `wanted`: true if it can build that, false if it keeps its own type. */
  adapt(name: string, wanted: Type): boolean | { problem: string; help?: string };
}

export interface CompileRequest {
  /** C files, or one `.ptr` sketch. */
  paths: string[];
  /** Runs this expression in place of `main`. It sees the static functions of the file that defines its callee. */
  call?: string;
  includeFolders?: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines?: string[];
  /** Those that a build file gives to single files, by path. `defines` win over them. */
  fileDefines?: Record<string, string[]>;
  /** Saves time where nothing more will be compiled in the program's scopes, as a debugger's expressions are. */
  trimsHeaders?: boolean;
}

export interface Environment {
  files: Files;
  library: LibraryDescription;
  core: CoreDescription;
}

export interface Compilation {
  /** Missing unless every diagnostic is a warning. */
  program?: Program;
  diagnostics: Diagnostic[];
}

/** Declares what no header on Linux does. Programs never include it: a call finds its prototype through `headerOf`. */
export const NONSTANDARD_HEADER = 'nonstandard.h';
