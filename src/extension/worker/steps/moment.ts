import { type Bookmark, bookmarkAt, findBookmark, nearestStepLine } from '../../../trace/history/moves';
import type { Run } from '../../../trace/run';
import { followLine } from './follow-line';

/** A step that can be found again as the program is edited: by its line and visit, or as the end of the run. */
export class Moment {
  private place?: { bookmark: Bookmark; text: string };

  constructor(run: Run, step: number) {
    // A fault is a place on a line: whoever mends it wants to see that line work.
    if (step === run.lastStep && run.status !== 'faulted') return;
    const bookmark = bookmarkAt(run, step);
    this.place = { bookmark, text: textOf(run, bookmark.file) ?? '' };
  }

  /** `run` is that of the next version of the text. `undefined` if it does not come to the line. */
  findIn(run: Run): number | undefined {
    if (!this.place) return run.lastStep;
    const { bookmark: old, text: oldText } = this.place;
    const text = textOf(run, old.file);
    if (text === undefined) return undefined;
    const bookmark = { ...old, line: followLine(oldText, text, old.line) };
    this.place = { bookmark, text };
    const line = nearestStepLine(run, bookmark);
    return line && findBookmark(run, { ...bookmark, ...line });
  }
}

function textOf(run: Run, file: string): string | undefined {
  return run.program?.files.find(({ path }) => path === file)?.text;
}
