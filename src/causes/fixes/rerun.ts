// Runs a program again with edits, and with the input, files and clock that it had.
import { evidenceOf } from '../../findings/evidence';
import type { SourceFile, Span } from '../../lang/source';
import { Machine } from '../../machine/machine';
import type { Host, Run, RunRequest } from '../../trace/run';
import type { Finding } from '../../trace/report';
import { startRun } from '../../trace/start';
import { type TextEdit, applied, offsetBefore } from './edits';

export interface Original {
  run: Run;
  request: RunRequest;
  host: Host;
}

/** No step has run yet. Input that the first run never asked for makes this one wait. */
export function startEdited({ run, request, host }: Original, edits: TextEdit[], maxSteps: number): Run {
  const recording = run.launch?.recording;
  const files = new Map<string, SourceFile>(
    [...(run.program?.files ?? []), ...edits.map(({ span }) => span.file)].map((file) => [file.path, file]),
  );
  const read: Host['read'] = (path) => {
    const file = files.get(path);
    return file && !file.isLibrary ? new TextEncoder().encode(applied(file, edits)) : host.read(path);
  };
  const given = recording && { input: recording.input.slice(0), inputEnded: recording.isInputEnded };
  return startRun(
    { ...request, ...given, maxSteps, reportOnly: true },
    { read, now: () => recording?.startTime ?? host.now?.() ?? 0 },
  );
}

/** Names a place by where it was before the edits, so that two runs can be compared. */
export function placeKey({ file, start }: Span, edits: TextEdit[] = []): string {
  return `${file.path}:${offsetBefore(file.path, start, edits)}`;
}

export function isKeyWithin(key: string, { file, start, end }: Span): boolean {
  const offset = Number(key.slice(file.path.length + 1));
  return key.startsWith(`${file.path}:`) && offset >= start && offset <= end;
}

/** The statement or the text that a finding belongs to. */
export function spanOf(finding: Finding): Span | undefined {
  const evidence = evidenceOf(finding);
  return evidence?.type === 'text' ? evidence.diagnostic.span : evidence?.site.step.span;
}

const MOST_COVERED_STEPS = 300_000;

/** The statements and tests that the run began. */
export function coverageOf({ launch, lastStep }: Run): Set<Span> {
  const spans = new Set<Span>();
  if (!launch) return spans;
  const machine = new Machine(launch, false);
  const last = Math.min(lastStep, MOST_COVERED_STEPS);
  machine.run(1, () => {
    const step = machine.processor.step + 1;
    spans.add(machine.site.step.span);
    return step < last ? step + 1 : undefined;
  });
  machine.dispose();
  return spans;
}
