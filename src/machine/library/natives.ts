import type { Native } from '../native';
import { allocationNatives } from './allocation';

const natives = new Map<string, Native>(Object.entries(allocationNatives));

export function findNative(name: string): Native | undefined {
  return natives.get(name);
}
