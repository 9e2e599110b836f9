// The debug console: the program's output and findings, each told once when the debugger first passes it.
import type { Finding } from '../trace/report';
import type { Run } from '../trace/run';
import type { Place } from '../trace/snapshot';
import { explanation, headline } from './finding-lines';

export interface ConsoleLine {
  category: 'stdout' | 'stderr' | 'console';
  text: string;
  at?: Place;
}

/** Beyond this many at once, neighbours are sent as one, so that a client is not drowned in events. */
const MOST_SEPARATE = 200;

export class DebugConsole {
  private waiting: ConsoleLine[] = [];
  private toldPieces = 0;
  /** Of the last piece, which grows when a step that waited for input goes on. */
  private toldCharacters = 0;
  private readonly toldFindings = new Set<string>();

  constructor(
    private readonly run: Run,
    private readonly send: (line: ConsoleLine) => void,
  ) {}

  say(text: string, at?: Place): void {
    this.waiting.push({ category: 'console', text: `${text}\n`, at });
  }

  /** Adds what the steps before this one wrote, as far as that is new. */
  passOutput(step: number): void {
    const pieces = this.run.output();
    for (let index = Math.max(0, this.toldPieces - 1); index < pieces.length && pieces[index].step < step; index++) {
      const { stream, text } = pieces[index];
      const fresh = index < this.toldPieces ? text.slice(this.toldCharacters) : text;
      if (stream !== 'stdin' && fresh !== '') this.waiting.push({ category: stream, text: fresh });
      [this.toldPieces, this.toldCharacters] = [index + 1, text.length];
    }
  }

  /** Tells all that is new by a step. At the last step, that is everything. */
  reach(step: number): void {
    const isLast = step === this.run.lastStep && this.run.status !== 'running';
    this.passOutput(isLast ? Infinity : step);
    for (const finding of this.run.findings()) if (isLast || (finding.step ?? 0) < step) this.tell(finding);
    this.flush();
  }

  /** For a run that replaces another after an edit: what lies behind is not told again. */
  skipTo(step: number): void {
    this.passOutput(step);
    for (const finding of this.run.findings()) if ((finding.step ?? 0) < step) this.tell(finding);
    this.waiting = [];
  }

  flush(): void {
    const lines = this.waiting;
    this.waiting = [];
    for (let start = 0, end = 1; start < lines.length; start = end++) {
      const { category } = lines[start];
      if (lines.length > MOST_SEPARATE) while (lines[end]?.category === category) end++;
      const texts = lines.slice(start, end).map(({ text }) => text);
      this.send(texts.length === 1 ? lines[start] : { category, text: texts.join('') });
    }
  }

  private tell(finding: Finding): void {
    // The step limit is a place to pause, not something wrong with the program.
    if (finding.kind === 'limit' && this.run.isAtStepLimit) return;
    const text = [headline(finding), ...explanation(finding)].join('\n  ');
    if (!this.toldFindings.has(text)) this.say(text, finding.at);
    this.toldFindings.add(text);
  }
}
