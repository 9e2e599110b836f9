/** A position in the user's text. Lines and columns count from 1. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface SourceFile {
  /** As the user named it, or as an include resolved it. */
  readonly path: string;
  /** Decoded, with every line end turned into `\n`. */
  readonly text: string;
  /** Our own headers and C-written library functions: never stepped into, never blamed. */
  readonly isLibrary: boolean;
}

/** A range of a file's text. What a macro produced has the span of the macro's use. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

export interface Note {
  message: string;
  span: Span;
}

export interface Diagnostic {
  /** Only a `warning` lets the program run. `unsupported` and `limit` are not the user's mistake. */
  kind: 'error' | 'warning' | 'unsupported' | 'limit';
  message: string;
  span: Span;
  notes?: Note[];
  help?: string;
  /** The help as edits, the likeliest first. None is offered before it has been compiled. */
  suggestions?: Suggestion[];
  /** For an error of syntax, the token or the kind of thing that was due. */
  expected?: string;
  lacksName?: boolean;
  /** The declarations that may be to blame. Without them, it is the name that the error stands at. */
  suspects?: Suspect[];
  /** What the construct is called, if it would be right in C++. */
  inCpp?: string;
}

export interface Suggestion {
  title: string;
  edits: { span: Span; text: string }[];
}

export interface Suspect {
  kind: 'name' | 'variable' | 'field';
  name: string;
}

const lineStartsByFile = new WeakMap<SourceFile, number[]>();

function lineStarts(file: SourceFile): number[] {
  let starts = lineStartsByFile.get(file);
  if (!starts) {
    starts = [0];
    for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) starts.push(at + 1);
    lineStartsByFile.set(file, starts);
  }
  return starts;
}

export function placeAt(file: SourceFile, offset: number): Place {
  const starts = lineStarts(file);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { file: file.path, line: low + 1, column: offset - starts[low] + 1 };
}

export function placeOf(span: Span): Place {
  return placeAt(span.file, span.start);
}

export function lineText(file: SourceFile, line: number): string {
  const starts = lineStarts(file);
  return file.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
}

/** The span's text on one line, as a message quotes it. */
export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end).replace(/\s*\n\s*/g, ' ');
}

export function isWithin(inner: Span, outer: Span): boolean {
  return inner.file === outer.file && inner.start >= outer.start && inner.end <= outer.end;
}

export function isSameLine(a: Place, b: Place | undefined): boolean {
  return a.file === b?.file && a.line === b.line;
}
