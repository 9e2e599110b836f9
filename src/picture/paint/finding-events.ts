// The places that a finding tells of, as one list: the same in the panel, in Problems and over an exported picture.
import { isSameLine } from '../../lang/source';
import type { Finding, TrailEvent } from '../../trace/report';

export interface FindingEvent extends TrailEvent {
  isCause: boolean;
}

/** The trail; until there is one, the notes. In the order of the run. */
export function eventsOf({ trail, notes, cause, at }: Finding): FindingEvent[] {
  const events: TrailEvent[] = trail.length > 0 ? [...trail] : notes.toSorted((a, b) => (a.step ?? 0) - (b.step ?? 0));
  const isTold = [{ at }, ...events].some((event) => isSameLine(event.at, cause));
  if (cause && !isTold) events.unshift({ at: cause, message: 'look at this line first' });
  const blamed = events.findLast((event) => isSameLine(event.at, cause));
  return events.map((event) => ({ ...event, isCause: event === blamed }));
}

/** The step that shows a finding. Lost blocks turn amber only once the step that loses them has run. */
export function stepOf({ kind, step }: Finding, lastStep: number): number | undefined {
  return step === undefined ? undefined : Math.min(lastStep, kind === 'leak' ? step + 1 : step);
}

export function findingsAt<Found extends Finding>(findings: Found[], step: number, lastStep: number): Found[] {
  return findings.filter((finding) => stepOf(finding, lastStep) === step);
}
