// The list of findings and hints. Each leads to its step; a finding also to its trail, its fixes and its lesson.
import type { Finding, Hint, Place, RunState, ShownFinding } from '../../src/extension/messages';
import { eventsOf, stepOf } from '../../src/picture/paint/finding-events';
import { capitalized, counted } from '../../src/text/english';
import type { Connection } from '../connection';
import { icon } from '../controls/icons';
import { button, element, setChildren } from '../dom';
import { placeText } from '../place-text';
import { fixItem } from './fixes';

const MOST_SHOWN = 200;

export interface FindingMoves {
  goTo(step: number): void;
  /** Runs the program again with this allocation failing, and then goes to the finding. */
  showFailing(finding: Finding): void;
}

export class Findings {
  readonly element = element('div', { id: 'findings' });
  private items: { node: HTMLElement; step?: number }[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly moves: FindingMoves,
  ) {}

  show(run: RunState | undefined, file: string | undefined, isTryingEach: boolean): void {
    // The drawer has room for one, and the picture opens at the error.
    const findings = (run?.findings ?? []).toSorted((a, b) => rankOf(a) - rankOf(b));
    const isElsewhere = (finding: Finding): boolean => isTryingEach && finding.failedAllocation !== undefined;
    this.items = findings.slice(0, MOST_SHOWN).map((finding) => ({
      node: this.item(finding, run!, file, isElsewhere(finding)),
      step: isElsewhere(finding) ? undefined : stepOf(finding, run!.lastStep),
    }));
    const hints = run?.hints ?? [];
    for (const hint of hints.slice(0, MOST_SHOWN))
      this.items.push({ node: this.hintItem(hint, file), step: hint.step });
    const rest = findings.length + hints.length - this.items.length;
    setChildren(this.element, [
      this.items.length > 0 && element('ul', {}, ...this.items.map(({ node }) => node)),
      rest > 0 && element('p', { class: 'empty' }, `And ${counted(rest, 'more finding')}.`),
      run &&
        (!findings.length || !!run.withholdsFindings) &&
        run.status !== 'rejected' &&
        element('p', { class: 'empty' }, cleanWords(run)),
    ]);
  }

  markStep(current: number): void {
    for (const { node, step } of this.items) node.classList.toggle('current', step === current);
  }

  private hintItem({ message, at, step }: Hint, file: string | undefined): HTMLElement {
    const words = [
      element('strong', {}, 'Hint'),
      element('span', { class: 'place' }, ` ${placeText(at, file)} `),
      message,
    ];
    return element(
      'li',
      { class: 'finding hint' },
      icon('hint'),
      button({ class: 'finding-jump' }, () => this.moves.goTo(step), ...words),
    );
  }

  private item(finding: ShownFinding, run: RunState, file: string | undefined, isElsewhere: boolean): HTMLElement {
    const visit = (place: Place, step: number | undefined) => (): void => {
      if (step === undefined || isElsewhere) this.connection.send({ type: 'reveal', place });
      else this.moves.goTo(step);
    };
    const jump = isElsewhere ? () => this.moves.showFailing(finding) : visit(finding.at, stepOf(finding, run.lastStep));
    const [, headline, rest] = /^([A-Za-z -]{1,32}): (.*)$/s.exec(finding.message) ?? [
      '',
      finding.kind.replaceAll('-', ' '),
      finding.message,
    ];
    const { lesson, fixes } = finding;
    const events = eventsOf(finding).map(({ message, at, step, isCause }) =>
      element(
        'li',
        { class: isCause ? 'cause' : undefined },
        button(
          {},
          visit(at, step),
          element('span', { class: 'place' }, placeText(at, file)),
          element('span', {}, isCause && element('b', {}, 'cause'), isCause && ' ', message),
        ),
      ),
    );
    return element(
      'li',
      { class: `finding ${finding.severity}` },
      icon(finding.severity),
      button(
        { class: 'finding-jump' },
        jump,
        element('span', { class: 'unseen' }, `${finding.severity}: `),
        element('strong', {}, capitalized(headline)),
        element('span', { class: 'place' }, ` ${placeText(finding.at, file)} `),
        finding.failedAllocation !== undefined && `(when allocation ${finding.failedAllocation} fails) `,
        rest,
      ),
      finding.step === undefined && finding.sourceLine.trim() !== '' && sourceOf(finding),
      events.length > 0 && element('ol', { class: 'trail' }, ...events),
      ...fixes.map((fix, index) => fixItem(fix, index === 0, file, this.connection.send)),
      finding.help !== undefined && element('p', { class: 'help' }, finding.help),
      lesson &&
        button(
          { class: 'link lesson' },
          () => this.connection.send({ type: 'openLesson', id: lesson.id }),
          `Lesson: ${lesson.title}`,
        ),
    );
  }
}

function rankOf({ severity, kind }: Finding): number {
  return severity === 'error' ? 0 : kind === 'compile-warning' ? 2 : 1;
}

/** The line that does not compile, with the text at fault marked. */
function sourceOf({ sourceLine, at, end }: Finding): HTMLElement {
  const [from, to] = [at.column - 1, end.line === at.line ? end.column - 1 : sourceLine.length];
  const marked = element('mark', {}, sourceLine.slice(from, to).slice(0, 200));
  return element(
    'code',
    { class: 'source' },
    sourceLine.slice(0, from).trimStart().slice(-80),
    marked,
    sourceLine.slice(to, to + 80),
  );
}

function cleanWords({ status, withholdsFindings }: RunState): string {
  if (withholdsFindings) return "Answer the lesson's question first. What this run finds comes after that.";
  return status === 'exited' ? 'No memory errors and no leaks in this run.' : 'Nothing found so far.';
}
