// The words over an exported picture, which has no panel around it: what has just happened, and what is wrong.
import { nameOf } from '../../text/paths';
import type { Finding, Place } from '../../trace/report';
import { CHARACTER_WIDTH, PAGE_MARGIN, type Scene } from '../scene';
import type { Brush, Tone } from './brush';
import { eventsOf } from './finding-events';

const LINE_HEIGHT = 18;
/** For the caption over a narrow picture. */
const LEAST_WIDTH = 480;
const MOST_FINDINGS = 3;

export interface Heading {
  /** Of the whole page, margins included. */
  width: number;
  height: number;
  /** Where the scene's bounds begin. */
  top: number;
  paint(brush: Brush): void;
}

type Sentence = [text: string, tone: Tone, indent?: number];

/** `findings` are those of the scene's step. */
export function headingOf(scene: Scene, findings: Finding[]): Heading {
  const { bounds, caption, fault, hints, at } = scene;
  const inner = Math.max(bounds.width, Math.min(LEAST_WIDTH, scene.width - 2 * PAGE_MARGIN));
  const placed = ({ file, line }: Place, text: string): string =>
    `${file === at.file ? 'line ' : `${nameOf(file)}:`}${line}: ${text}`;
  const told = (finding: Finding): Sentence[] => [
    [placed(finding.at, finding.message), finding.severity === 'error' ? 'danger' : 'leak'],
    ...eventsOf(finding).map((event): Sentence => [
      placed(event.at, event.message),
      event.isCause ? 'text' : 'muted',
      2,
    ]),
  ];
  const sentences: Sentence[] = [
    [caption.at && caption.source ? placed(caption.at, caption.source) : '', 'muted'],
    [caption.text, 'text'],
    [fault === undefined || findings.some(({ message }) => message === fault) ? '' : placed(at, fault), 'danger'],
    ...findings.slice(0, MOST_FINDINGS).flatMap(told),
    ...hints.map((hint): Sentence => [`Hint: ${hint.text}`, 'focus']),
  ];
  const lines = sentences.flatMap(([sentence, tone, indent = 0]) =>
    wrapped(sentence, Math.floor(inner / CHARACTER_WIDTH) - indent).map((line): Sentence => [line, tone, indent]),
  );
  const top = PAGE_MARGIN + lines.length * LINE_HEIGHT + 8;
  return {
    width: Math.ceil(inner + 2 * PAGE_MARGIN),
    height: Math.ceil(top + bounds.height + PAGE_MARGIN),
    top,
    paint: (brush) =>
      lines.forEach(([line, tone, indent = 0], index) =>
        brush.write(line, PAGE_MARGIN + indent * CHARACTER_WIDTH, PAGE_MARGIN + (index + 0.5) * LINE_HEIGHT, { tone }),
      ),
  };
}

function wrapped(sentence: string, most: number): string[] {
  const lines = sentence.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? [];
  return lines.map((line) => line.trim());
}
