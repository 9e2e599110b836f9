// Finds, decodes and lexes the files of one program, each once.
import { folderPrefix, joinPath } from '../../text/paths';
import type { CoreDescription, Environment } from '../environment';
import { LIMITS, cannotHandle, exceed, quote, reject, unsupported } from '../errors/rejection';
import { suggestSpelling } from '../errors/spelling';
import type { Diagnostic, SourceFile, Span } from '../source';
import { decodeSource, looksBinary } from './decode';
import { exceedTokens } from './expander';
import type { HeaderTrimmer } from './header-trimmer';
import { tokenize } from './lexer';
import type { Warn } from './literals';
import type { Token } from './token';

export const CORE_HEADER = 'pointerscope.h';

const STANDARD_HEADERS =
  'assert ctype errno float inttypes limits math setjmp stdarg stdbool stddef stdint stdio stdlib string time unistd conio'
    .split(' ')
    .map((name) => `${name}.h`);
const CPP_HEADER =
  /^(bits\/stdc\+\+\.h|(io|f|s|i|o)stream(\.h)?|iomanip(\.h)?|c(stdio|stdlib|string|math|time|ctype|assert|limits|stdint|stddef)|string|vector|list|deque|queue|stack|array|(unordered_)?(map|set)|algorithm|memory|utility|limits|numeric|functional)$/;
const NONSTANDARD_HEADERS = new Map([
  ['conio.h', 'getchar() of <stdio.h> waits for input everywhere'],
  ['malloc.h', 'malloc and free are declared in <stdlib.h>'],
  ['alloc.h', 'malloc and free are declared in <stdlib.h>'],
  ['process.h', 'exit and system are declared in <stdlib.h>'],
]);

export interface IncludeName {
  path: string;
  isQuoted: boolean;
  span: Span;
}

export function startOf(file: SourceFile): Span {
  return { file, start: 0, end: 0 };
}

export class Sources {
  /** What the limits count, over all files. */
  readonly spent = { bytes: 0, tokens: 0, macroWork: 0 };
  /** In the file that is being compiled, the first header of an area that we cannot run and have no declarations for. It is read as empty. */
  lackedHeader?: Diagnostic;
  private readonly userFiles = new Map<string, SourceFile | { refused: string } | undefined>();
  private readonly filesIgnoringCase = new Map<string, SourceFile>();
  private readonly libraryFiles = new Map<string, SourceFile>();
  private readonly tokens = new Map<SourceFile, Token[]>();

  constructor(
    private readonly environment: Omit<Environment, 'core'> & { core: Pick<CoreDescription, 'declarations'> },
    private readonly includeFolders: string[],
    private readonly warn: Warn,
    readonly trimmer?: HeaderTrimmer,
  ) {}

  /** Every file that was read, in order. */
  files(): SourceFile[] {
    return [...this.tokens.keys()];
  }

  /** A file that the request names. */
  open(path: string): SourceFile {
    const span = startOf({ path, text: '', isLibrary: false });
    const file = this.userFile(path, span);
    if (!file) reject(span, `cannot read ${path}: there is no such file`);
    if ('refused' in file) reject(span, `cannot read ${path}: ${file.refused}`);
    return file;
  }

  header(name: string): SourceFile | undefined {
    let file = this.libraryFiles.get(name);
    if (!file) {
      const { core, library } = this.environment;
      const text = name === CORE_HEADER ? `#pragma once\n${core.declarations}` : library.header(name);
      if (text === undefined) return undefined;
      this.libraryFiles.set(name, (file = { path: `<${name}>`, text, isLibrary: true }));
    }
    return file;
  }

  find(name: IncludeName, from: SourceFile): SourceFile | { refused: string } | undefined {
    if (from.isLibrary) return this.header(name.path);
    const folders = name.isQuoted ? [folderPrefix(from.path), ...this.includeFolders] : this.includeFolders;
    let refusal: { refused: string } | undefined;
    for (const folder of folders) {
      const file = this.userFile(joinPath(folder, name.path), name.span);
      if (file && 'refused' in file) refusal ??= file;
      else if (file) return file;
    }
    return this.header(name.path) ?? refusal;
  }

  include(name: IncludeName, from: SourceFile): SourceFile {
    const { path, span } = name;
    const file =
      this.find(name, from) ?? this.misspeltHeader(name) ?? this.lacked(name, from) ?? this.rejectMissing(name, from);
    if ('refused' in file) reject(span, `cannot include ${quote(path)}: ${file.refused}`);
    if (file.isLibrary && NONSTANDARD_HEADERS.has(path))
      this.warn(span, `<${path}> is not part of standard C`, NONSTANDARD_HEADERS.get(path));
    return file;
  }

  /** Counts the file against the source limit each time. */
  read(file: SourceFile, from: Span): Token[] {
    if (!file.isLibrary && (this.spent.bytes += file.text.length) > LIMITS.sourceBytes) exceedSource(from);
    let tokens = this.tokens.get(file);
    if (!tokens) {
      tokens = tokenize(file, LIMITS.tokens);
      if (tokens.length > LIMITS.tokens) exceedTokens(from);
      this.tokens.set(file, tokens);
    }
    return tokens;
  }

  private userFile(path: string, from: Span): SourceFile | { refused: string } | undefined {
    const key = joinPath('', path);
    if (this.userFiles.has(key)) return this.userFiles.get(key);
    const found = this.environment.files.read(path);
    const spelling = this.environment.files.spellingOf?.(path) ?? path;
    const file = found === undefined || 'refused' in found ? found : this.once(decodeFile(spelling, found, from));
    this.userFiles.set(key, file);
    if (file && !('refused' in file)) this.trimmer?.noteNamesIn(file);
    return file;
  }

  /** On Windows and macOS, List.h and list.h are one file. */
  private once(file: SourceFile): SourceFile {
    const key = joinPath('', file.path).toLowerCase();
    const earlier = this.filesIgnoringCase.get(key);
    if (earlier?.text === file.text) return earlier;
    this.filesIgnoringCase.set(key, file);
    return file;
  }

  /** Windows finds `<Stdio.h>`, and one Linux machine `</usr/include/stdio.h>`. */
  private misspeltHeader({ path, span }: IncludeName): SourceFile | undefined {
    const usual = path
      .trim()
      .toLowerCase()
      .replaceAll('\\', '/')
      .replace(/^\/usr\/include\//, '');
    const file = this.header(usual);
    if (file) this.warn(span, `this header is spelt <${usual}>, and other systems will not find it`);
    return file;
  }

  private lacked(name: IncludeName, from: SourceFile): SourceFile | undefined {
    const { path, span } = name;
    const feature = !CPP_HEADER.test(path) && this.environment.library.unsupportedFeature(path);
    if (!feature || this.find({ ...name, isQuoted: true }, from)) return undefined;
    this.lackedHeader ??= { kind: 'unsupported', message: cannotHandle(`${feature} (<${path}>)`), span };
    return { path: `<${path}>`, text: '', isLibrary: true };
  }

  private rejectMissing(name: IncludeName, from: SourceFile): never {
    const { path, span } = name;
    if (CPP_HEADER.test(path))
      unsupported(span, `C++: <${path}> is a C++ header`, 'it runs C, with headers such as <stdio.h> and <stdlib.h>');
    const isBeside = !name.isQuoted && this.find({ ...name, isQuoted: true }, from);
    const help = isBeside
      ? `a header of your own goes in double quotes: #include "${path}"`
      : suggestSpelling(path, STANDARD_HEADERS);
    if (!name.isQuoted && !help)
      unsupported(span, `the header <${path}>`, 'if it is one of your own, name its folder with -I');
    reject(span, `cannot find the header ${quote(path)}`, {
      help: help ?? 'put it beside this file, or name its folder with -I',
    });
  }
}

function exceedSource(span: Span): never {
  exceed(span, `the source and its includes are larger than ${LIMITS.sourceBytes >> 20} MB, which is the limit`);
}

function decodeFile(path: string, bytes: Uint8Array, from: Span): SourceFile {
  // UTF-16 takes two bytes for what the limit counts as one.
  if (bytes.length > 2 * LIMITS.sourceBytes + 2) exceedSource(from);
  const text = decodeSource(bytes);
  if (looksBinary(text))
    reject(from, `${path} is a binary file, not C source`, { help: 'choose the .c file, saved as plain text' });
  return { path, text, isLibrary: false };
}
