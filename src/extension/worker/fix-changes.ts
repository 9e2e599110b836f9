// A fix as whole lines before and after: to show it, and to check that the text is still the one that was run.
import type { Edit } from '../../trace/report';
import type { Change } from '../messages';

/** Edits that share a line make one change. */
export function changesOf(edits: Edit[], textOf: (file: string) => string): Change[] {
  const sorted = edits.toSorted(
    (a, b) => a.at.file.localeCompare(b.at.file) || a.at.line - b.at.line || a.at.column - b.at.column,
  );
  const groups: Edit[][] = [];
  for (const edit of sorted) {
    const last = groups.at(-1)?.at(-1);
    if (last?.at.file === edit.at.file && last.end.line >= edit.at.line) groups.at(-1)!.push(edit);
    else groups.push([edit]);
  }
  return groups.map((group) => {
    const { file, line } = group[0].at;
    const before = textOf(file)
      .split('\n')
      .slice(line - 1, group.at(-1)!.end.line);
    const offsetOf = (place: Edit['at']): number =>
      before.slice(0, place.line - line).reduce((sum, text) => sum + text.length + 1, place.column - 1);
    const after = group.reduceRight(
      (text, edit) => text.slice(0, offsetOf(edit.at)) + edit.text + text.slice(offsetOf(edit.end)),
      before.join('\n'),
    );
    return { file, line, before, after: after.split('\n') };
  });
}
