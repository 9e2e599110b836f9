import type { Native } from '../native';
import { allocationNatives } from './allocation';
import { characterNatives } from './characters';
import { classroomNatives } from './classroom';
import { copyingNatives } from './copying';
import { cs50Natives } from './cs50';
import { errorReportNatives } from './error-reports';
import { printfNatives } from './format/printf';
import { scanfNatives } from './format/scanf';
import { descriptorNatives } from './io/descriptors';
import { streamControlNatives } from './io/stream-control';
import { transferNatives } from './io/transfer';
import { conversionNatives } from './numbers/conversions';
import { mathNatives } from './numbers/math';
import { optionNatives } from './options';
import { processNatives } from './process';
import { randomNatives } from './random';
import { searchingNatives } from './searching';
import { sortingNatives } from './sorting';
import { calendarNatives } from './time/calendar';
import { clockNatives } from './time/clocks';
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
    mathNatives,
    optionNatives,
    printfNatives,
    processNatives,
    randomNatives,
    scanfNatives,
    searchingNatives,
    sortingNatives,
    streamControlNatives,
    transferNatives,
    wideNatives,
  ].flatMap((group) => Object.entries(group)),
);

export function findNative(name: string): Native | undefined {
  return natives.get(name);
}
