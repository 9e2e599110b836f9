// An error is thrown. Only parse/recovery.ts reads on after one.
import type { Diagnostic, Span } from '../source';

export const LIMITS = {
  sourceBytes: 8 * 1024 * 1024,
  includeDepth: 64,
  tokens: 4_000_000,
  nesting: 256,
};

export class Rejection extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export type Advice = Omit<Diagnostic, 'kind' | 'message' | 'span'>;

export function reject(span: Span, message: string, advice: Advice = {}): never {
  throw new Rejection({ kind: 'error', message, span, ...advice });
}

export const cannotHandle = (feature: string): string => `Pointerscope cannot handle ${feature}`;

/** For valid code that we cannot run. `feature` completes "Pointerscope cannot handle …". */
export function unsupported(span: Span, feature: string, help?: string): never {
  throw new Rejection({ kind: 'unsupported', message: cannotHandle(feature), span, help });
}

export function exceed(span: Span, message: string, help?: string): never {
  throw new Rejection({ kind: 'limit', message, span, help });
}

export function checkNesting(depth: number, span: Span, what: string): void {
  if (depth > LIMITS.nesting) exceed(span, `${what} are nested more than ${LIMITS.nesting} deep, which is the limit`);
}

/** Program text as a message quotes it. */
export function quote(text: string): string {
  return `'${text.length > 60 ? `${text.slice(0, 57)}…` : text}'`;
}

/** Help that says to write `text` in place of `span`. */
export function rewrite({ file, start, end }: Span, text: string, help: string): Advice {
  return { help, suggestions: [{ title: `write ${text}`, edits: [{ span: { file, start, end }, text }] }] };
}
