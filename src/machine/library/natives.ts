import type { Native } from '../native';
import { allocationNatives } from './allocation';
import { characterNatives } from './characters';
import { classroomNatives } from './classroom';
import { copyingNatives } from './copying';
import { cs50Natives } from './cs50';
import { errorReportNatives } from './error-reports';
import { printfNatives } from './format/printf';
import { scanfNatives } from './format/scanf';
import { gnuStringNatives } from './gnu-strings';
import { descriptorNatives } from './io/descriptors';
import { fileSystemNatives } from './io/file-system';
import { readinessNatives } from './io/readiness';
import { streamControlNatives } from './io/stream-control';
import { transferNatives } from './io/transfer';
import { mutexNatives } from './mutexes';
import { conversionNatives } from './numbers/conversions';
import { mathNatives } from './numbers/math';
import { optionNatives } from './options';
import { processNatives } from './process';
import { randomNatives } from './random';
import { searchingNatives } from './searching';
import { signalNatives } from './signals';
import { sortingNatives } from './sorting';
import { calendarNatives } from './time/calendar';
import { clockNatives } from './time/clocks';
import { timerNatives } from './time/timers';
import { wideNatives } from './wide';

const natives = new Map<string, Native>(
  [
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
    mathNatives,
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
  ].flatMap((group) => Object.entries(group)),
);

export function findNative(name: string): Native | undefined {
  return natives.get(name);
}
