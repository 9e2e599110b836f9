// A fragment is posted without its includes. To run one of its functions, the standard ones are supplied.
import type { Diagnostic, SourceFile, Span } from '../source';

const STANDARD_HEADERS = new Set(
  `assert ctype errno float inttypes limits math setjmp signal stdarg stdbool stddef stdint stdio stdlib string strings time
   sys/types unistd wchar`
    .split(/\s+/)
    .map((name) => `${name}.h`),
);

export const isStandardHeader = (header: string): boolean => STANDARD_HEADERS.has(header);

/** Ends a reading of the program, which then starts again with one header more. */
export class HeaderSupplied extends Error {}

/** It outlives each reading. A header is read only where its lack is an error, so it breaks no file that compiles. */
export class MissingHeaders {
  private readonly suppliedByPath = new Map<string, string[]>();
  private readonly missing = new Set<string>();
  private firstUse?: Span;

  suppliedTo(file: SourceFile): string[] {
    return this.suppliedByPath.get(file.path) ?? [];
  }

  /** For a use that works without the header. Returns whether the one warning will tell of it. */
  note(header: string, use: Span): boolean {
    if (!STANDARD_HEADERS.has(header)) return false;
    this.missing.add(header);
    this.firstUse ??= use;
    return true;
  }

  /** Returns only if the header cannot help. */
  supply(file: SourceFile, header: string, use: Span): void {
    const supplied = this.suppliedTo(file);
    if (supplied.includes(header) || !this.note(header, use)) return;
    this.suppliedByPath.set(file.path, [...supplied, header]);
    throw new HeaderSupplied();
  }

  warnings(): Diagnostic[] {
    if (!this.firstUse) return [];
    const names = [...this.missing].sort().map((header) => `<${header}>`);
    const listed = names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)} are` : `${names[0]} is`;
    return [
      {
        kind: 'warning',
        message: `${listed} not included, and ${names.length > 1 ? 'are' : 'is'} supplied for this run`,
        span: this.firstUse,
        help: `add ${names.map((name) => `#include ${name}`).join(', ')}`,
      },
    ];
  }
}
