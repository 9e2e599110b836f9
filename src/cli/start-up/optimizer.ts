// V8 starts to optimize within a small run, and the process cannot end before that is done, which takes as long again.
// So it is held back until a run has turned out to be long.
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { Stream, isTerminal } from '../terminal/streams';

/** By the version of V8, for Node 20, 22 and 24, with its usual value. A flag that V8 does not know prints an error. */
const THRESHOLDS = new Map<string, [flag: string, usual: number]>([
  ['11.3', ['--interrupt-budget', 67_584]],
  ['12.4', ['--invocation-count-for-turbofan', 3000]],
  ['13.6', ['--invocation-count-for-turbofan', 3000]],
]);

function scaleThreshold(factor: number): void {
  const threshold = THRESHOLDS.get(process.versions.v8.split('.', 2).join('.'));
  if (threshold) setFlagsFromString(`${threshold[0]}=${factor * threshold[1]}`);
}

export function delayOptimizing(): void {
  // Node's own modules lose their bytecode while a flag is changed, so those that a run needs are loaded first.
  void [parseArgs, isTerminal(Stream.Out), isTerminal(Stream.Error)];
  scaleThreshold(8);
}

export function resumeOptimizing(): void {
  scaleThreshold(1);
}
