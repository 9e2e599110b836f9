// What `draw` is asked to show, in which format, and where.
import { extname } from 'node:path';
import { type ViewOptions, WIDTH } from '../../picture/scene';
import { type Arguments, type OptionKinds, countOf } from '../arguments';
import { toEnginePath } from '../disk/native-paths';
import { isSameFile } from '../disk/same-file';
import { Stream, isTerminal } from '../terminal/streams';
import { UsageError } from '../usage-error';

const FORMATS = ['svg', 'dot', 'text', 'json', 'html'] as const;
export type Format = (typeof FORMATS)[number];

const FORMATS_BY_ENDING: Record<string, Format | undefined> = {
  '.svg': 'svg',
  '.dot': 'dot',
  '.gv': 'dot',
  '.txt': 'text',
  '.json': 'json',
  '.jsonl': 'json',
  '.html': 'html',
  '.htm': 'html',
};

export const DRAW_OPTIONS: OptionKinds = {
  '--at': 'value',
  '--line': 'value',
  '--format': 'value',
  '-o': 'value',
  '--width': 'value',
  '--arrows': 'value',
};

export type Moment =
  | { kind: 'highlight' }
  | { kind: 'step'; step: number }
  | { kind: 'range'; from: number; to: number }
  | { kind: 'line'; file?: string; line: number };

export interface DrawOptions {
  moment: Moment;
  format: Format;
  view: ViewOptions;
  /** Standard output, if missing. */
  outputFile?: string;
}

export function drawOptionsOf(args: Arguments): DrawOptions {
  const moment = momentOf(args.value('--at'), args.value('--line'));
  const outputFile = outputFileOf(args);
  const format = formatOf(args.value('--format'), outputFile, moment);
  if (moment.kind === 'range' && format !== 'json' && format !== 'text') {
    throw new UsageError(`a range of steps is printed as json or text, not as ${format}`);
  }
  if (format === 'html' && moment.kind !== 'highlight') {
    throw new UsageError('an html page steps through the whole run, so it takes neither --at nor --line');
  }
  return { moment, format, view: viewOf(args), outputFile };
}

function viewOf(args: Arguments): ViewOptions {
  const [given, arrows] = [args.value('--width') ?? String(WIDTH.usual), args.value('--arrows')];
  const complaint = `--width takes a number of pixels from ${WIDTH.least} to ${WIDTH.most}, not ${given}`;
  const width = countOf(given, complaint);
  if (width < WIDTH.least || width > WIDTH.most) throw new UsageError(complaint);
  if (arrows !== undefined && arrows !== 'all') throw new UsageError(`--arrows takes all, not ${arrows}`);
  return { width, showAllArrows: arrows === 'all' };
}

function momentOf(at: string | undefined, line: string | undefined): Moment {
  if (at !== undefined && line !== undefined) throw new UsageError('give either --at or --line, not both');
  if (line !== undefined) {
    // The last colon, because a Windows path has one too.
    const colon = line.lastIndexOf(':');
    const file = colon > 0 ? toEnginePath(line.slice(0, colon)) : undefined;
    return { kind: 'line', file, line: countOf(line.slice(colon + 1), `--line takes LINE or FILE:LINE, not ${line}`) };
  }
  if (at === undefined) return { kind: 'highlight' };
  const complaint = `--at takes STEP or FROM..TO, counted from 1, not ${at}`;
  const steps = at.split('..').map((text) => countOf(text, complaint));
  if (steps.length > 2 || steps[0] > steps[1]) throw new UsageError(complaint);
  return steps.length === 1 ? { kind: 'step', step: steps[0] } : { kind: 'range', from: steps[0], to: steps[1] };
}

function outputFileOf(args: Arguments): string | undefined {
  const file = args.value('-o');
  if (file === undefined || file === '-') return undefined;
  const isInput = [...args.files, ...args.all('--stdin'), Stream.In].some((input) => isSameFile(input, file));
  if (isInput || /\.(c|h|ptr)$/i.test(file)) {
    throw new UsageError(`-o ${file} would write over a source or an input; name a file such as picture.svg`);
  }
  return file;
}

function formatOf(given: string | undefined, outputFile: string | undefined, moment: Moment): Format {
  const choice = 'svg, dot, text, json or html';
  if (given !== undefined) {
    const format = FORMATS.find((name) => name === given);
    if (!format) throw new UsageError(`--format takes ${choice}, not ${given}`);
    return format;
  }
  if (outputFile !== undefined) {
    const format = FORMATS_BY_ENDING[extname(outputFile).toLowerCase()];
    if (!format) throw new UsageError(`the name ${outputFile} tells no format that draw has; add --format ${choice}`);
    return format;
  }
  if (moment.kind === 'range') return 'json';
  return isTerminal(Stream.Out) ? 'text' : 'svg';
}
