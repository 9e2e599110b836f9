import type { Report } from '../trace/report';

export const enum ExitCode {
  Clean = 0,
  Findings = 1,
  WrongCall = 2,
  Limit = 3,
  InternalError = 70,
}

export function exitCodeOf({ outcome, findings }: Report): ExitCode {
  if (outcome === 'limit' || findings.some(({ kind }) => kind === 'limit')) return ExitCode.Limit;
  return findings.some(({ kind }) => kind !== 'compile-warning') ? ExitCode.Findings : ExitCode.Clean;
}
