/** Where a line of `before` stands in `after`, an edited version of it. Lines count from 1. */
export function followLine(before: string, after: string, line: number): number {
  const [old, edited] = [before.split('\n'), after.split('\n')];
  const shorter = Math.min(old.length, edited.length);
  const index = line - 1;

  let head = 0;
  while (head < shorter && old[head] === edited[head]) head++;
  if (index < head) return line;
  let tail = 0;
  while (tail < shorter - head && old.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  if (index >= old.length - tail) return line + edited.length - old.length;

  // Edits lie on both sides of the line or on it: find its text again, as the same one among its equals.
  const equalsIn = (lines: string[]): number[] => {
    const indexes: number[] = [];
    for (let at = head; at < lines.length - tail; at++) if (lines[at].trim() === old[index].trim()) indexes.push(at);
    return indexes;
  };
  const equals = equalsIn(edited);
  if (equals.length > 0) return equals[Math.min(equalsIn(old).indexOf(index), equals.length - 1)] + 1;
  return Math.max(head, Math.min(index, edited.length - tail - 1)) + 1;
}
