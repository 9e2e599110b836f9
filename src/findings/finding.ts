// Puts a finding together from its words and its place.
import { type Diagnostic, type Span, lineText, placeAt, placeOf } from '../lang/source';
import type { Finding } from '../trace/report';
import { withEvidence } from './evidence';
import { KINDS } from './kinds';

/** A finding without its place. `message` has no headline yet. */
export type Wording = Pick<Finding, 'kind' | 'message'> &
  Partial<Pick<Finding, 'severity' | 'help' | 'notes' | 'allocatedAt' | 'freedAt'>>;

function withHeadline({ kind, message }: Wording): string {
  const { headline } = KINDS[kind];
  return !headline || (message.includes(headline) && kind === 'unsupported') ? message : `${headline}: ${message}`;
}

/** A generated or binary file may be one endless line. */
const LONGEST_SOURCE_LINE = 2000;

export function findingAt(span: Span, wording: Wording, step?: number, stack: Finding['stack'] = []): Finding {
  const at = placeOf(span);
  const { kind, severity = KINDS[kind].severity, allocatedAt, freedAt, notes = [], help } = wording;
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

const COMPILERS_KINDS = {
  error: 'compile-error',
  warning: 'compile-warning',
  unsupported: 'unsupported',
  limit: 'limit',
} as const;

export function fromDiagnostic(diagnostic: Diagnostic): Finding {
  const { kind, message, span, notes = [], help } = diagnostic;
  const finding = findingAt(span, {
    kind: COMPILERS_KINDS[kind],
    message,
    help,
    notes: notes.map((note) => ({ message: note.message, at: placeOf(note.span) })),
  });
  return withEvidence(finding, { type: 'text', diagnostic });
}
