// Where a breakpoint on a line stops. A line may hold several steps, and should stop once each time it is passed.
import { type Span, placeOf } from '../../lang/source';
import type { Program, Statement } from '../../lang/tree';
import type { Run } from '../../trace/run';
import type { Place } from '../../trace/snapshot';

const keyOf = ({ file, line, column }: Place): string => `${line}:${column}:${file}`;

function* statementsOf(program: Program): Generator<Statement> {
  const waiting: Statement[] = program.functions.flatMap(({ definition }) => definition?.body ?? []);
  for (let statement = waiting.pop(); statement; statement = waiting.pop()) {
    yield statement;
    if (statement.kind === 'block') for (const inner of statement.body) waiting.push(inner);
    else if (statement.kind === 'if')
      waiting.push(statement.then, ...(statement.otherwise ? [statement.otherwise] : []));
    else if ('body' in statement) waiting.push(statement.body);
  }
}

export class StoppingPlaces {
  /** In the order of the text. */
  private readonly places: Place[];
  private readonly loopTests = new Set<string>();
  /** The first clauses of `for` loops that are tested on the same line. */
  private readonly loopStarts = new Set<string>();

  constructor(run: Run) {
    this.places = [...new Set(run.stepPlaces())].sort((a, b) => a.line - b.line || a.column - b.column);
    const key = (span: Span): string => keyOf(placeOf(span));
    for (const statement of run.program ? statementsOf(run.program) : []) {
      const { kind, span } = statement;
      if ((kind === 'loop' || kind === 'do') && statement.condition) this.loopTests.add(key(statement.condition.span));
      if (kind !== 'block' || !span.file.text.startsWith('for', span.start) || statement.body.length !== 2) continue;
      const [start, loop] = statement.body;
      const isOneLine =
        loop.kind === 'loop' && loop.condition && placeOf(loop.condition.span).line === placeOf(start.span).line;
      if (isOneLine) this.loopStarts.add(key(start.span));
    }
  }

  between(files: string[], firstLine: number, lastLine: number): Place[] {
    return this.places.filter(({ file, line }) => line >= firstLine && line <= lastLine && files.includes(file));
  }

  /** On that line or the next with a step: its first step and its loops' tests, or with `column` only the step there. */
  forLine(files: string[], line: number, column?: number): Place[] {
    const first = this.places.find((place) => place.line >= line && files.includes(place.file));
    if (!first) return [];
    const onLine = this.between(files, first.line, first.line);
    const chosen =
      column !== undefined && first.line === line ? onLine.findLast((place) => place.column <= column) : undefined;
    if (chosen && chosen.column !== first.column) return onLine.filter((place) => place.column === chosen.column);
    const tests = onLine.filter((place) => this.loopTests.has(keyOf(place)));
    const isLeftToTest = tests.length > 0 && this.loopStarts.has(keyOf(first));
    return onLine.filter((place) => tests.includes(place) || (!isLeftToTest && place.column === first.column));
  }
}
