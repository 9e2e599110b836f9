import type { OutputPiece, OutputSoFar } from '../../messages';

const MOST_PIECES = 500;
const MOST_CHARACTERS = 50_000;

/** The end of what the steps before `step` wrote and read. */
export function outputBefore(output: OutputPiece[], step: number): OutputSoFar {
  let [end, high] = [0, output.length];
  while (end < high) {
    const middle = (end + high) >> 1;
    if (output[middle].step < step) end = middle + 1;
    else high = middle;
  }

  let start = end;
  let room = MOST_CHARACTERS;
  while (start > 0 && end - start < MOST_PIECES && room > 0) room -= output[--start].text.length;
  const pieces = output.slice(start, end);
  if (room < 0) pieces[0] = { ...pieces[0], text: pieces[0].text.slice(-room) };
  return { pieces, isCut: start > 0 || room < 0 };
}
