// The edits that the compiler suggests for its own errors.
import type { Diagnostic } from '../../lang/source';
import { type Candidate } from '../fixes/fixer';

export function syntaxFixes(diagnostic: Diagnostic): Candidate[] {
  void diagnostic;
  return [];
}
