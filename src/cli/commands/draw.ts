// `pointerscope draw`
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { toDot } from '../../picture/formats/dot';
import { toHtml } from '../../picture/formats/html';
import { toSvg } from '../../picture/formats/svg';
import { toText } from '../../picture/formats/text';
import { Illustrator } from '../../picture/illustrator';
import { findingsAt } from '../../picture/paint/finding-events';
import type { Scene } from '../../picture/scene';
import type { Finding } from '../../trace/report';
import type { Run, RunRequest } from '../../trace/run';
import { Arguments } from '../arguments';
import { packagePath } from '../disk/package-path';
import { codeOf, reasonOf } from '../disk/system-error';
import { failEachToEnd, runToEnd } from '../execute';
import { ExitCode, exitCodeOf } from '../exit-code';
import { RUN_OPTIONS, runOptionsOf } from '../run-options';
import { formatFindings } from '../terminal/compiler-style';
import { writeOut } from '../terminal/streams';
import { Terminal } from '../terminal/terminal';
import { UsageError } from '../usage-error';
import { DRAW_OPTIONS, type Format, drawOptionsOf } from './draw-options';
import { stepsOf } from './draw-steps';

const WRITERS: Record<Exclude<Format, 'html'>, (scene: Scene, findings: Finding[]) => string> = {
  svg: toSvg,
  dot: toDot,
  text: toText,
  json: (scene) => JSON.stringify(scene),
};

export async function run(words: string[]): Promise<number> {
  const args = new Arguments('draw', words, { ...RUN_OPTIONS, ...DRAW_OPTIONS });
  const { moment, format, view, outputFile } = drawOptionsOf(args);
  const options = runOptionsOf(args);
  const terminal = new Terminal(options, false);
  const finished = runToEnd(options.failsEach ? firstBadTrial(options.request, terminal) : options.request, terminal);
  if (finished.lastStep === 0) {
    terminal.tell(formatFindings(finished.findings()));
    return exitCodeOf(finished.report());
  }

  const { paths } = options.request;
  const illustrator = new Illustrator(finished);
  const sceneAt = (step: number): Scene => illustrator.sceneAt(step, view);
  const pieces =
    format === 'html'
      ? [page(finished, sceneAt, basename(paths[0]))]
      : pictures(sceneAt, stepsOf(moment, finished, paths), (scene) =>
          WRITERS[format](scene, findingsAt(finished.findings(), scene.step, finished.lastStep)),
        );
  if (outputFile === undefined) print(pieces);
  else save(outputFile, pieces);
  terminal.tell(formatFindings(finished.findings().filter(({ kind }) => kind !== 'compile-warning')));
  return ExitCode.Clean;
}

/** The first run that a failed allocation spoils, else the ordinary one. */
function firstBadTrial(ordinary: RunRequest, terminal: Terminal): RunRequest {
  const { report, request } = failEachToEnd(ordinary, terminal);
  const failAllocation = report.findings.find((finding) => finding.failedAllocation)?.failedAllocation;
  if (failAllocation) terminal.tell(`pointerscope: drawing the run in which allocation ${failAllocation} fails\n`);
  return { ...request, failAllocation };
}

type SceneAt = (step: number) => Scene;

function* pictures(sceneAt: SceneAt, [from, to]: [number, number], write: (scene: Scene) => string): Generator<string> {
  for (let step = from; step <= to; step++) yield `${write(sceneAt(step)).trimEnd()}\n`;
}

function page(finished: Run, sceneAt: SceneAt, title: string): string {
  const [script, style] = ['standalone.js', 'webview.css'].map((name) =>
    readFileSync(packagePath(`dist/${name}`), 'utf8'),
  );
  return toHtml(finished, sceneAt, { title, script, style });
}

function print(pieces: Iterable<string>): void {
  for (const piece of pieces) if (!writeOut(piece)) return;
}

/** The file is opened once there is something to put in it, so a failure to draw leaves an older picture alone. */
function save(path: string, pieces: Iterable<string>): void {
  let file: number | undefined;
  try {
    for (const piece of pieces) writeFileSync((file ??= openSync(path, 'w')), piece);
  } catch (error) {
    throw codeOf(error) ? new UsageError(`cannot write ${path}: ${reasonOf(error)}`) : error;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
