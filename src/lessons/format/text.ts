// The Markdown of lesson.md, as HTML that is safe to show: raw HTML stays text, and a link goes to a step or the web.
import MarkdownIt, { type Token } from 'markdown-it';
import { LessonError, type LessonText, type Moment, type Part } from '../lesson';
import type { Field } from './fields';
import { readMoment } from './moment';
import { readPrediction } from './prediction';

const markdown = new MarkdownIt({ html: false, linkify: false });
// Every link must come to `bindLinks`, which refuses a bad one with its line where the parser would pass over it.
markdown.validateLink = () => true;

/** Each costs a search of the run. */
const MOST_MOMENTS = 200;

type Section = 'body' | 'hints' | 'explanation';

const SECTIONS = new Map<string, Section>([
  ['hints', 'hints'],
  ['why it works', 'explanation'],
]);

export function readText(source: string): LessonText {
  const moments: Moment[] = [];
  const tokens = markdown.parse(source, {});
  let line = 1;
  for (const token of tokens) {
    // A table's cell has no line of its own.
    if (token.map) line = lineOf(token);
    bindLinks(token, line, moments);
  }
  const { body, hints, explanation } = sectionsOf(tokens);
  const misplaced = [...body.filter(({ level }) => level > 0), ...hints, ...explanation].find(isPrediction);
  if (misplaced) {
    throw new LessonError('a prediction cannot stand in a list, a quote, or the last two sections', lineOf(misplaced));
  }
  const parts = partsOf(body, moments);
  if (moments.length + parts.filter(({ kind }) => kind === 'prediction').length > MOST_MOMENTS) {
    throw new LessonError(`a lesson can have at most ${MOST_MOMENTS} predictions and links to steps`);
  }
  return { parts, hints: hintsOf(hints), explanation: render(explanation), moments };
}

function bindLinks({ children }: Token, firstLine: number, moments: Moment[]): void {
  let line = firstLine;
  for (const token of children ?? []) {
    if (token.type === 'softbreak' || token.type === 'hardbreak') line++;
    if (token.type === 'image') throw new LessonError('a lesson cannot show images', line);
    if (token.type !== 'link_open') continue;
    const address = String(token.attrGet('href'));
    if (address.startsWith('#')) {
      moments.push(readMoment(address.slice(1), line));
      token.attrSet('href', '#');
      token.attrSet('data-moment', String(moments.length - 1));
    } else if (!/^https?:\/\//i.test(address)) {
      throw new LessonError('a link can go only to a step, such as #after-line-7, or to an http(s) page', line);
    }
  }
}

/** The headings of the two special sections are dropped. */
function sectionsOf(tokens: Token[]): Record<Section, Token[]> {
  const sections: Record<Section, Token[]> = { body: [], hints: [], explanation: [] };
  let section: Section = 'body';
  for (let index = 0; index < tokens.length; index++) {
    const { type, tag, level } = tokens[index];
    if (type === 'heading_open' && tag === 'h2' && level === 0) {
      section = SECTIONS.get(tokens[index + 1].content.toLowerCase()) ?? 'body';
      if (section !== 'body') {
        index += 2;
        continue;
      }
    }
    sections[section].push(tokens[index]);
  }
  return sections;
}

function partsOf(tokens: Token[], moments: Moment[]): Part[] {
  const renderField = ({ value, line }: Field): string => {
    const inline = markdown.parseInline(value, {});
    bindLinks(inline[0], line, moments);
    return render(inline);
  };
  const parts: Part[] = [];
  let start = 0;
  tokens.forEach((token, index) => {
    if (!isPrediction(token)) return;
    parts.push({ kind: 'text', html: render(tokens.slice(start, index)) });
    parts.push(readPrediction(token.content, lineOf(token), renderField));
    start = index + 1;
  });
  return [...parts, { kind: 'text', html: render(tokens.slice(start)) }];
}

function hintsOf(tokens: Token[]): string[] {
  const hints: Token[][] = [];
  for (const token of tokens) {
    if (token.level === 0 && !token.type.includes('_list_')) {
      throw new LessonError('under "## Hints", expected only a list, with one item for each hint', lineOf(token));
    }
    if (token.level === 1 && token.type === 'list_item_open') hints.push([]);
    if (token.level > 1) hints.at(-1)?.push(token);
  }
  return hints.map(render);
}

function isPrediction({ type, info }: Token): boolean {
  return type === 'fence' && info.trim() === 'predict';
}

function lineOf(token: Token): number {
  return (token.map?.[0] ?? 0) + 1;
}

function render(tokens: Token[]): string {
  return markdown.renderer.render(tokens, markdown.options, {});
}
