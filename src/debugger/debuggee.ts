import type { Run } from '../trace/run';
import type { LaunchConfiguration } from './launch-configuration';

/** The run that is being debugged, as its host keeps it. In VS Code the panel shares it, and may move it too. */
export interface Debuggee {
  /** After an edit it may be another one. Missing until the text has compiled. */
  readonly run: Run | undefined;
  readonly step: number;
  /** Compiles the program and starts it, or throws a `Refusal`. */
  launch(configuration: LaunchConfiguration): Promise<void>;
  goTo(step: number): void;
  /** Takes a run that is `running`, or at its step limit, some way further. */
  advance(): Promise<void>;
  /** `undefined` ends the input. The run takes it in its own time, and `onChange` tells when. */
  giveInput(text: string | undefined): void;
  /** The host calls this when the run or the step may have changed. */
  onChange?: () => void;
  /** The client's path for a file of the engine's; `undefined` for text that is in no file. */
  clientPath(file: string): string | undefined;
  isSameFile(file: string, clientPath: string): boolean;
  /** Where a line stands after an edit. Only a host that reruns needs it. */
  followLine?(before: string, after: string, line: number): number;
}
