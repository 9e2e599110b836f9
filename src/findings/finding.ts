// Puts a finding together from its words and its place.
import { type Diagnostic, type Span, lineText, placeAt, placeOf } from '../lang/source';
import type { Finding } from '../trace/report';

/** A finding without its place. `message` has no headline yet. */
export type Wording = Pick<Finding, 'kind' | 'message'> &
  Partial<Pick<Finding, 'help' | 'notes' | 'allocatedAt' | 'freedAt'>>;

const HEADLINES = new Map([
  ['use-after-free', 'use after free'],
  ['read-only-write', 'write to read-only memory'],
  ['unsupported', 'not supported'],
  ['limit', 'limit reached'],
  ['leak', 'memory leak'],
]);

function withHeadline({ kind, message }: Wording): string {
  if (kind.startsWith('compile-')) return message;
  const headline = HEADLINES.get(kind) ?? kind.replaceAll('-', ' ');
  return message.includes(headline) && kind === 'unsupported' ? message : `${headline}: ${message}`;
}

/** A generated or binary file may be one endless line. */
const LONGEST_SOURCE_LINE = 2000;

export function findingAt(
  span: Span,
  severity: Finding['severity'],
  wording: Wording,
  step?: number,
  stack: Finding['stack'] = [],
): Finding {
  const at = placeOf(span);
  const { kind, allocatedAt, freedAt, notes = [], help } = wording;
  const sourceLine = lineText(span.file, at.line).slice(0, LONGEST_SOURCE_LINE);
  const end = placeAt(span.file, span.end);
  return {
    kind,
    severity,
    message: withHeadline(wording),
    at,
    end,
    sourceLine,
    step,
    allocatedAt,
    freedAt,
    notes,
    trail: [],
    fixes: [],
    help,
    stack,
  };
}

const KINDS = { error: 'compile-error', warning: 'compile-warning', unsupported: 'unsupported', limit: 'limit' };

export function fromDiagnostic({ kind, message, span, notes = [], help }: Diagnostic): Finding {
  return findingAt(span, kind === 'warning' ? 'warning' : 'error', {
    kind: KINDS[kind],
    message,
    help,
    notes: notes.map((note) => ({ message: note.message, at: placeOf(note.span) })),
  });
}
