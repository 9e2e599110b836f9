// A run, recorded for a page that has no engine. Most of a scene is the same as in the step before, so each distinct
// part is stored once and a scene lists its parts by number.
import type { Finding, Hint, Place } from '../../trace/report';
import type { OutputPiece, Run, RunStatus, Timeline } from '../../trace/run';
import { openingStep } from '../opening';
import type { Scene } from '../scene';

export interface Recording {
  version: 1;
  title: string;
  status: RunStatus;
  exitCode: number | null;
  lastStep: number;
  isAtStepLimit: boolean;
  findings: Finding[];
  hints: Hint[];
  /** The step that the page shows first. */
  opensAt: number;
  timeline: Timeline;
  /** The end of the output, if `isOutputCut`. */
  output: OutputPiece[];
  isOutputCut: boolean;
  /** `text` is missing for a file that is too large. */
  sources: { file: string; text?: string }[];
  /** By rising step. A long run has gaps. */
  scenes: PackedScene[];
  parts: unknown[];
}

/** Numbers of parts: `rest` is all of the scene but its boxes and arrows. */
export type PackedScene = [step: number, rest: number, boxes: number[], arrows: number[]];

/** What the page opens with, where its author has seen more than the run says by itself. */
export interface Opening {
  step?: number;
  findings?: Finding[];
  hints?: Hint[];
}

export interface RecordingLimits {
  steps: number;
  /** Of the scenes as they are stored. */
  characters: number;
  /** Of the scenes before they are packed, which is a measure of the time that they take to make. */
  unpackedCharacters: number;
}

const LIMITS: RecordingLimits = { steps: 10_000, characters: 10_000_000, unpackedCharacters: 120_000_000 };
const MOST_SOURCE_CHARACTERS = 1_000_000;
const MOST_OUTPUT = { pieces: 10_000, characters: 500_000 };
const MOST_FINDINGS = 200;
const STEPS_BEFORE_FINDING = 40;
const SAMPLES = 40;

export function record(
  run: Run,
  sceneAt: (step: number) => Scene,
  title: string,
  limits = LIMITS,
  opening: Opening = {},
): Recording {
  const files = run.program?.files.filter((file) => !file.isLibrary) ?? [];
  const shorten = withoutFolderOf(files.map(({ path }) => path));
  const toJson = (value: unknown): string =>
    JSON.stringify(value, (key, part: unknown) => (key === 'file' ? shorten(part as Place['file']) : part));
  const report = run.report();
  const { findings = report.findings, hints = report.hints, step: opensAt = openingStep(run) } = opening;
  // A page can change no text.
  const kept = findings.slice(0, MOST_FINDINGS).map((finding) => ({ ...finding, fixes: [], lesson: undefined }));
  const timeline = run.timeline();
  let sourceRoom = MOST_SOURCE_CHARACTERS;
  return {
    version: 1,
    title,
    status: run.status,
    exitCode: report.exitCode,
    lastStep: run.lastStep,
    isAtStepLimit: run.isAtStepLimit,
    findings: JSON.parse(toJson(kept)) as Finding[],
    hints: JSON.parse(toJson(hints.slice(0, MOST_FINDINGS))) as Hint[],
    opensAt,
    timeline,
    ...endOfOutput(run.output()),
    sources: [...new Map(files.map(({ path, text }) => [shorten(path), text]))].map(([file, text]) => {
      if (text.length > sourceRoom) return { file };
      sourceRoom -= text.length;
      return { file, text };
    }),
    ...packScenes(stepsByWorth(opensAt, run.lastStep, kept, timeline), sceneAt, toJson, limits),
  };
}

export function unpack({ parts }: Recording, [step, rest, boxes, arrows]: PackedScene): Scene {
  const partsOf = (numbers: number[]): unknown[] => numbers.map((number) => parts[number]);
  return { ...(parts[rest] as Scene), step, boxes: partsOf(boxes), arrows: partsOf(arrows) } as Scene;
}

/** The page is handed to others, who have no need of the folders on its author's disk. */
function withoutFolderOf(paths: string[]): (path: string) => string {
  let folder = paths[0]?.replace(/[^/]*$/, '') ?? '';
  while (!paths.every((path) => path.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return (path) => (path.startsWith(folder) ? path.slice(folder.length) : path);
}

/** Every step, the most telling first, so that whatever the limits cut off matters least. Some come twice. */
function* stepsByWorth(opensAt: number, lastStep: number, findings: Finding[], { peak }: Timeline): Generator<number> {
  function* between(first: number, last: number): Generator<number> {
    for (let step = Math.max(1, first); step <= Math.min(last, lastStep); step++) yield step;
  }
  const faults = findings.flatMap(({ step }) => step ?? []);
  const noted = findings.flatMap(({ notes, trail }) => [...notes, ...trail].flatMap(({ step }) => step ?? []));
  for (const step of [opensAt, 1, lastStep, ...faults, ...noted, peak.step]) yield* between(step, step + 1);
  for (const step of [...faults.slice(0, 5), lastStep]) yield* between(step - STEPS_BEFORE_FINDING, step);
  for (let sample = 1; sample < SAMPLES && lastStep > 0; sample++) yield Math.ceil((lastStep * sample) / SAMPLES);
  yield* between(1, lastStep);
}

function packScenes(
  steps: Iterable<number>,
  sceneAt: (step: number) => Scene,
  toJson: (value: unknown) => string,
  limits: RecordingLimits,
): Pick<Recording, 'scenes' | 'parts'> {
  const numbers = new Map<string, number>();
  const scenes = new Map<number, PackedScene>();
  let [characters, unpackedCharacters] = [0, 0];
  const numberOf = (part: unknown): number => {
    const json = toJson(part);
    unpackedCharacters += json.length;
    if (!numbers.has(json)) {
      numbers.set(json, numbers.size);
      characters += json.length;
    }
    return numbers.get(json)!;
  };
  for (const step of steps) {
    if (scenes.has(step)) continue;
    const { boxes, arrows, ...rest } = sceneAt(step);
    const packed: PackedScene = [
      step,
      numberOf({ ...rest, step: undefined }),
      boxes.map(numberOf),
      arrows.map(numberOf),
    ];
    scenes.set(step, packed);
    characters += JSON.stringify(packed).length;
    const isFull = characters >= limits.characters || unpackedCharacters >= limits.unpackedCharacters;
    if (isFull || scenes.size >= limits.steps) break;
  }
  return {
    scenes: [...scenes.values()].sort(([a], [b]) => a - b),
    parts: [...numbers.keys()].map((json): unknown => JSON.parse(json)),
  };
}

function endOfOutput(pieces: OutputPiece[]): Pick<Recording, 'output' | 'isOutputCut'> {
  const output: OutputPiece[] = [];
  let room = MOST_OUTPUT.characters;
  for (const piece of pieces.slice(-MOST_OUTPUT.pieces).reverse()) {
    if (room > 0) output.push({ ...piece, text: piece.text.slice(-room) });
    room -= piece.text.length;
  }
  return { output: output.reverse(), isOutputCut: room < 0 || output.length < pieces.length };
}
