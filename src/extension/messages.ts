// What the panel and its host say to each other. All of it is plain JSON. The host owns the run and the current step;
// the panel owns the view options, and sends them whenever they change.
import type { Scene, ViewOptions } from '../picture/scene';
import type { Finding, Fix, Hint, Place } from '../trace/report';
import type { Direction, OutputPiece, RunStatus, Timeline } from '../trace/run';
import type { Pointer } from '../trace/snapshot';

export type { Direction, Finding, Fix, Hint, OutputPiece, Place, RunStatus, Timeline };

export type ToPanel =
  /** A program is shown, or its settings changed. A new `id` clears the panel. */
  | { type: 'program'; program: ProgramState }
  /** A run is under way. Sent a few times a second, until a `run` ends it. */
  | { type: 'progress'; steps: number; label?: string }
  /** The run has ended, stopped or begun to wait. After a rejected one, the panel keeps its last picture as stale. */
  | { type: 'run'; run: RunState }
  /** The findings of the last `run` once more, now with their trails, and later with their fixes. */
  | { type: 'findings'; findings: ShownFinding[]; hints: Hint[]; isComplete: boolean }
  /** The text is no longer that of the last `run`, so its fixes are withdrawn. */
  | { type: 'outdated'; willRerun: boolean }
  /** The current step, whoever moved it. It follows every `run` that was not rejected. */
  | { type: 'scene'; scene: Scene; output: OutputSoFar }
  /** The step that will probably be asked for next. It holds until any other `scene` or `run`, or a change of view. */
  | { type: 'sceneAhead'; scene: Scene; output: OutputSoFar }
  /** One sentence, such as the answer to a question that leads to no step. */
  | { type: 'notice'; text: string; tone?: 'info' | 'error' }
  /** The worker died, or the program could not be read. The panel offers `rerun`. */
  | { type: 'failure'; message: string }
  /** The user's next key is for the panel. */
  | { type: 'focus' }
  /** The debugger tells of findings itself, and needs the room. */
  | { type: 'debugging'; isDebugging: boolean }
  /** The user points at this in the code. */
  | ({ type: 'pickOut' } & ValueLocation)
  /** Asks for a `png`. */
  | { type: 'requestPng' };

export type ToHost =
  /** The page has loaded or come back: send `program`, `run` and `scene`. `saved` is what it last showed. */
  | { type: 'ready'; saved?: SavedPanel }
  /** The step is clamped to the run. A host that is behind may skip all but the newest. */
  | { type: 'goTo'; step: number }
  /** `move` and `ask` start from the current step, and are answered with a `scene`, or a `notice` if there is none. */
  | { type: 'move'; move: 'over' | 'into' | 'out'; direction: Direction }
  | { type: 'ask'; question: Question }
  /** Answered with the current step's `scene`. The options hold until the next `view`, or another program. */
  | { type: 'view'; options: ViewOptions }
  /** Show this place in the editor, without taking the focus. */
  | { type: 'reveal'; place: Place }
  | { type: 'stop' }
  /** Go on after `stop`, or past the step limit. */
  | { type: 'goOn' }
  | { type: 'rerun' }
  /** For a run that waits. `text` ends with its newline. The host adds both to the saved input. */
  | { type: 'input'; text: string }
  | { type: 'endInput' }
  /** Save these for the program, and run it again. */
  | { type: 'settings'; settings: RunSettings }
  | { type: 'openWrittenFile'; path: string }
  | { type: 'openLesson'; id: string }
  | { type: 'applyFix'; fix: Fix }
  | { type: 'export'; format: ExportFormat }
  /** The picture, for the host to save. */
  | { type: 'png'; base64: string }
  /** The panel has drawn this step. */
  | { type: 'painted'; step: number };

export type ExportFormat = 'svg' | 'dot' | 'text' | 'html';

export type Question =
  /** Goes to the step that writes these bytes: the last one before now, or the next. */
  | { kind: 'write'; direction: Direction; at: Pointer; size: number }
  | { kind: 'allocated' | 'freed' | 'lost'; block: number }
  /** Of a dangling arrow: the last step at which `block`, its target, was alive. `at` is the pointer's own cell. */
  | { kind: 'lastValid'; block?: number; at?: Pointer };

export interface ProgramState {
  /** Enough for the host to open the program again after a reload. The panel only keeps and compares it. */
  id: string;
  /** For people: "list.c", or the call that is run. */
  title: string;
  settings: RunSettings;
}

export interface RunSettings {
  /** All standard input so far, replayed on each run. */
  input: string;
  inputEnded: boolean;
  args: string[];
  failAllocation?: number | 'each';
}

export interface RunState {
  /** `stopped` is by the user. */
  status: RunStatus | 'stopped';
  lastStep: number;
  exitCode: number | null;
  isAtStepLimit: boolean;
  allocationRequests: number;
  /**
   * Compile errors too. One with `failedAllocation` comes from trying each allocation: to show it, the panel sends
   * `settings` with that number.
   */
  findings: ShownFinding[];
  hints: Hint[];
  /** A lesson asks first. The findings of the run are left out, so their absence proves nothing. */
  withholdsFindings?: boolean;
  /** What was typed for an earlier run, if this one has read from it. */
  replayed?: Pick<RunSettings, 'input' | 'inputEnded'>;
  timeline: Timeline;
  writtenFiles: { path: string; size: number }[];
  sources?: ShownSources;
}

/** The C files that were chosen for the program. */
export interface ShownSources {
  paths: string[];
  /** The target that names them, as "speller in Makefile". */
  origin?: string;
  /** About a build file that could not be followed. */
  remark?: string;
}

export interface ShownFinding extends Finding {
  /** The lesson on its mistake. `pointerscope.openLesson` takes the `id`. */
  lesson?: { id: string; title: string };
}

/** Where a variable, field or element lies, and where it leads if it is a pointer. */
export interface ValueLocation {
  at: Pointer;
  size: number;
  target?: Pointer;
}

/** What was written before the step; at the last step, all of it. The host keeps only the end of a long output. */
export interface OutputSoFar {
  pieces: OutputPiece[];
  isCut: boolean;
}

/** The panel's `setState`, which is also what the host's serializer receives. */
export interface SavedPanel {
  version: 1;
  programId: string;
  step: number;
  options: ViewOptions;
  /** The panel's own business: zoom, open tab and so on. */
  layout?: unknown;
}
