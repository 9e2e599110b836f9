// What a finding was made from, for those who look for its cause. It is no part of the report.
import type { Diagnostic } from '../lang/source';
import type { Site } from '../machine/bytecode/bytecode';
import type { RunProblem } from '../machine/problems';
import type { Proof } from '../trace/endless/loop-watch';
import type { Loss } from '../trace/leaks/losses';
import type { Finding } from '../trace/report';

export type Evidence =
  | { type: 'fault'; site: Site; problem: RunProblem }
  | { type: 'leak'; site: Site; loss: Loss }
  | { type: 'loop'; site: Site; proof: Proof }
  | { type: 'text'; diagnostic: Diagnostic };

const known = new WeakMap<Finding, Evidence>();

export function withEvidence(finding: Finding, evidence: Evidence): Finding {
  known.set(finding, evidence);
  return finding;
}

export function evidenceOf(finding: Finding): Evidence | undefined {
  return known.get(finding);
}
