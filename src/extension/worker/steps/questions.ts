// "Ask the picture": from a cell, block or arrow to the step that explains it.
import { pointerTo, VOID } from '../../../lang/types';
import type { Run } from '../../../trace/run';
import type { Question } from '../../messages';
import type { Destination } from './destinations';

export function answer(run: Run, from: number, question: Question): Destination {
  switch (question.kind) {
    case 'write':
      return findWrite(run, from, question);
    case 'allocated':
      return aboutTo(
        run,
        run.lifeOf(question.block, from).allocated,
        'allocates it',
        'It is not allocated in this run.',
      );
    case 'freed':
      return aboutTo(run, run.lifeOf(question.block, from).freed, 'frees it', 'It is never freed.');
    case 'lost':
      return aboutTo(run, run.lifeOf(question.block, from).lost, 'loses it', 'It is never lost.');
    case 'lastValid': {
      const snapshot = run.snapshotAt(from);
      const held = question.at && snapshot.read(question.at, pointerTo(VOID));
      const id = question.block ?? (held?.kind === 'pointer' ? held.value.block : undefined);
      const block = id === undefined ? undefined : snapshot.block(id);
      const deed = block?.state === 'ended' ? 'ends the scope of its target' : 'frees its target';
      return aboutTo(run, block?.freed?.step, deed, 'This pointer never led to anything that has ended.');
    }
  }
}

function findWrite(run: Run, from: number, { direction, at, size }: Extract<Question, { kind: 'write' }>): Destination {
  let step = run.findWrite(from, direction, at, size);
  // Asking again at a write goes on to the one after it.
  if (step === from) step = from < run.lastStep ? run.findWrite(from + 1, direction, at, size) : undefined;
  const otherwise = direction === 'forward' ? 'No later step writes it.' : 'No earlier step wrote it.';
  return aboutTo(run, step, 'writes it', otherwise);
}

/** A step shows the state just before it runs, which would puzzle without a word. */
function aboutTo(run: Run, step: number | undefined, deed: string, otherwise: string): Destination {
  if (!step) return { notice: otherwise };
  return { step, notice: `Line ${run.snapshotAt(step).at.line} ${deed} now. Step forward to see it happen.` };
}
