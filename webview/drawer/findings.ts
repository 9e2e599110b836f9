// The list of findings. Each leads to its step, to the other places that matter, and to its lesson.
import type { Finding, Place, RunState } from '../../src/extension/messages';
import { counted } from '../../src/picture/words';
import type { Connection } from '../connection';
import { icon } from '../controls/icons';
import { button, element, setChildren } from '../dom';
import { capitalized, placeText } from '../words';

const MOST_SHOWN = 200;

/** The step that shows a finding. Lost blocks turn amber only once the step that loses them has run. */
export function stepOf({ kind, step }: Finding, lastStep: number): number | undefined {
  return step === undefined ? undefined : Math.min(lastStep, kind === 'leak' ? step + 1 : step);
}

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
    const findings = run?.findings ?? [];
    const isElsewhere = (finding: Finding): boolean => isTryingEach && finding.failedAllocation !== undefined;
    this.items = findings.slice(0, MOST_SHOWN).map((finding) => ({
      node: this.item(finding, run!, file, isElsewhere(finding)),
      step: isElsewhere(finding) ? undefined : stepOf(finding, run!.lastStep),
    }));
    const rest = findings.length - this.items.length;
    setChildren(this.element, [
      this.items.length > 0 && element('ul', {}, ...this.items.map(({ node }) => node)),
      rest > 0 && element('p', { class: 'empty' }, `And ${counted(rest, 'more finding')}.`),
      run && !findings.length && element('p', { class: 'empty' }, cleanWords(run)),
    ]);
  }

  markStep(current: number): void {
    for (const { node, step } of this.items) node.classList.toggle('current', step === current);
  }

  private item(finding: Finding, run: RunState, file: string | undefined, isElsewhere: boolean): HTMLElement {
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
    const lesson = Object.hasOwn(run.lessons, finding.kind) ? run.lessons[finding.kind] : undefined;
    const openLesson = (): void => this.connection.send({ type: 'openLesson', kind: finding.kind });
    const notes = finding.notes.toSorted((a, b) => (a.step ?? 0) - (b.step ?? 0));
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
      finding.help !== undefined && element('p', { class: 'help' }, finding.help),
      element(
        'div',
        { class: 'links' },
        ...notes.map(({ message, at, step }) =>
          button({ class: 'link' }, visit(at, step), `${placeText(at, file)}: ${message}`),
        ),
        lesson !== undefined && button({ class: 'link lesson' }, openLesson, `Lesson: ${lesson}`),
      ),
    );
  }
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

function cleanWords({ status }: RunState): string {
  return status === 'exited' ? 'No memory errors and no leaks in this run.' : 'Nothing found so far.';
}
