// An unset value is reported when it is used, but on the line that read it.
import { placeOf } from '../lang/source';
import type { Machine } from '../machine/machine';
import type { RunProblem } from '../machine/problems';
import type { UnsetRead } from '../machine/unset/causes';
import type { Finding } from '../trace/report';
import { findingFor } from './faults';
import { inFunction } from './phrases';
import { stackOf, userSite } from './places';

/** As `findingFor`, which it is without a `read`. */
export function findingAtRead(
  machine: Machine,
  problem: RunProblem,
  severity: Finding['severity'],
  step: number,
  read?: UnsetRead,
): Finding {
  if (!read || read.pc === machine.processor.pc) return findingFor(machine, problem, severity, step);
  const { processor } = machine;
  const [use, { pc }] = [userSite(machine), processor];
  processor.pc = read.pc;
  const finding = findingFor(machine, problem, severity, step);
  processor.pc = pc;
  if (read.step === processor.step && read.frame === processor.frame) return finding;
  const note = { message: `the unset value is used here${inFunction(use)}`, at: placeOf(use.step.span), step };
  return Object.assign(finding, { stack: stackOf(read.calls), notes: [note, ...finding.notes] });
}
