import { allocationNatives } from './allocation';
import { cs50Natives } from './courses/cs50';
import { classroomNatives } from './courses/dos-and-windows';
import { printfNatives } from './format/printf';
import { scanfNatives } from './format/scanf';
import { descriptorNatives } from './io/descriptors';
import { fileSystemNatives } from './io/file-system';
import { readinessNatives } from './io/readiness';
import { streamControlNatives } from './io/stream-control';
import { transferNatives } from './io/transfer';
import type { Native } from './native';
import { conversionNatives } from './numbers/conversions';
import { createMathNatives } from './numbers/math';
import { errorReportNatives } from './process/error-reports';
import { optionNatives } from './process/getopt';
import { mutexNatives } from './process/mutexes';
import { processNatives } from './process/process';
import { signalNatives } from './process/signals';
import { randomNatives } from './random';
import { sortingNatives } from './sorting';
import { characterNatives } from './strings/characters';
import { copyingNatives } from './strings/copying';
import { gnuStringNatives } from './strings/gnu';
import { searchingNatives } from './strings/searching';
import { wideNatives } from './strings/wide';
import { calendarNatives } from './time/calendar';
import { clockNatives } from './time/clocks';
import { timerNatives } from './time/timers';

const GROUPS: Record<string, Native>[] = [
  allocationNatives,
  calendarNatives,
  characterNatives,
  classroomNatives,
  clockNatives,
  conversionNatives,
  copyingNatives,
  cs50Natives,
  descriptorNatives,
  errorReportNatives,
  fileSystemNatives,
  gnuStringNatives,
  mutexNatives,
  optionNatives,
  printfNatives,
  processNatives,
  randomNatives,
  readinessNatives,
  scanfNatives,
  searchingNatives,
  signalNatives,
  sortingNatives,
  streamControlNatives,
  timerNatives,
  transferNatives,
  wideNatives,
];

/** Making these takes 1% of a small run, and few programs need them. */
let mathNatives: Record<string, Native> | undefined;

export function findNative(name: string): Native | undefined {
  const group = GROUPS.findLast((natives) => Object.hasOwn(natives, name)) ?? (mathNatives ??= createMathNatives());
  return Object.hasOwn(group, name) ? group[name] : undefined;
}
