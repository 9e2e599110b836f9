// The run as the code shows it: the line that is next, the values beside the lines, and hovers.
import { type Disposable, Hover, languages, MarkdownString, type Position, Range, type Uri, window } from 'vscode';
import { PROGRAM_SELECTOR } from '../languages';
import type { Place, RunState, ToPanel } from '../messages';
import { isSameUri } from '../program/folder';
import type { Places } from '../program/places';
import { readSettings } from '../settings';
import type { Connection } from '../worker/transport/connection';
import { InlineValues } from './inline-values';
import { LineMark, type MarkStyle, revealInEditor } from './line-mark';

export interface CodeViewHost {
  request<Result>(ask: (worker: Connection) => Promise<Result>): Promise<Result | undefined>;
  post(message: ToPanel): void;
}

export class CodeView implements Disposable {
  // Of two texts at the end of a line, that of the older decoration comes first.
  private readonly values = new InlineValues();
  private readonly mark = new LineMark();
  private readonly hovers = languages.registerHoverProvider(PROGRAM_SELECTOR, {
    provideHover: ({ uri }, position) => this.hoverAt(uri, position),
  });
  /** Missing while the text is not the one that was run. */
  private shown?: { places: Places };

  /** The files that were in sight when the awaited step was asked for. */
  private wereInSight: Uri[] = [];

  constructor(private readonly host: CodeViewHost) {}

  /** A run takes a while. A file that the user has put away by its end must not come back over what they type in. */
  awaitStep(): void {
    this.wereInSight = filesInSight();
  }

  show({ step, at }: { step: number; at: Place }, run: RunState, places: Places, scrolls: boolean): void {
    const location = places.locate(at);
    const shown = (this.shown = { places });
    this.mark.set(location, markStyleAt(run, step));
    // A file that has gone since the run cannot be shown, and the next run will say so.
    if (location && scrolls && !this.isPutAway(location.uri)) revealInEditor(location).catch(() => undefined);
    if (scrolls) this.wereInSight = [];
    if (!readSettings(location?.uri).inlineValues) return this.values.set();
    void this.host
      .request((worker) => worker.call('lineValues'))
      .then((values) => this.shown === shown && this.values.set(values && places.uriOf(values.file), values?.lines));
  }

  /** After an edit. The mark moves with its line, but values would be those of another program. */
  forgetValues(): void {
    this.shown = undefined;
    this.values.set();
  }

  clear(): void {
    this.forgetValues();
    this.mark.set(undefined);
  }

  dispose(): void {
    this.shown = undefined;
    for (const disposable of [this.values, this.mark, this.hovers]) disposable.dispose();
  }

  private isPutAway(file: Uri): boolean {
    const isFile = (uri: Uri): boolean => isSameUri(uri, file);
    return this.wereInSight.some(isFile) && !filesInSight().some(isFile);
  }

  private async hoverAt(uri: Uri, { line, character }: Position): Promise<Hover | undefined> {
    const file = this.shown?.places.pathOf(uri);
    if (file === undefined) return undefined;
    const place = { file, line: line + 1, column: character + 1 };
    const reading = await this.host.request((worker) => worker.call('readingAt', place));
    if (!reading) return undefined;
    const { at, end, lines, moment, valueLocation } = reading;
    if (valueLocation) this.host.post({ type: 'pickOut', ...valueLocation });
    const text = new MarkdownString().appendCodeblock(lines.join('\n'), 'c').appendText(moment);
    return new Hover(text, new Range(at.line - 1, at.column - 1, end.line - 1, end.column - 1));
  }
}

function filesInSight(): Uri[] {
  return window.visibleTextEditors.map(({ document }) => document.uri);
}

function markStyleAt({ status, lastStep }: RunState, step: number): MarkStyle {
  if (step < lastStep) return 'next';
  return status === 'faulted' ? 'fault' : status === 'exited' ? 'end' : status === 'waiting' ? 'waiting' : 'next';
}
