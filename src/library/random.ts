// glibc's generators, so that a seeded program prints the same numbers as it does natively.
import type { Native, NativeCall } from './native';

const DEGREE = 31;
const SEPARATION = 3;

export interface RandomState {
  /** The additive generator behind `rand` and `random`: each value is the sum of those 3 and 31 places back. */
  table: Int32Array;
  oldest: number;
  /** The linear generator behind `drand48`. */
  linear: bigint;
  /** The one behind `arc4random`. */
  unseeded?: bigint;
}

export function createRandomState(): RandomState {
  const state = { table: new Int32Array(DEGREE), oldest: 0, linear: 0n };
  seedRandom(state, 1);
  return state;
}

export function seedRandom(state: RandomState, seed: number): void {
  let value = seed | 0 || 1;
  for (let index = 0; index < DEGREE; index++) {
    state.table[index] = value;
    value = (16807 * value) % 2147483647;
    if (value < 0) value += 2147483647;
  }
  state.oldest = SEPARATION;
  for (let discarded = 0; discarded < 10 * DEGREE; discarded++) nextRandom(state);
}

function nextRandom(state: RandomState): number {
  const { table, oldest } = state;
  const sum = (table[oldest] + table[oldest < SEPARATION ? oldest + DEGREE - SEPARATION : oldest - SEPARATION]) | 0;
  table[oldest] = sum;
  state.oldest = oldest + 1 === DEGREE ? 0 : oldest + 1;
  return sum >>> 1;
}

/** 32 bits that differ from run to run, but not in a replay. */
function unpredictable({ state: { random }, world }: NativeCall): number {
  random.unseeded = stepLinear(random.unseeded ?? BigInt(Math.floor(world.now())));
  return Number(random.unseeded >> 16n);
}

function stepLinear(value: bigint): bigint {
  return BigInt.asUintN(48, value * 0x5deece66dn + 11n);
}

function nextLinear({ state }: NativeCall): bigint {
  state.random.linear = stepLinear(state.random.linear);
  return state.random.linear;
}

export const randomNatives: Record<string, Native> = {
  rand: (call) => call.returnInt(nextRandom(call.state.random)),
  random: (call) => call.returnLong(nextRandom(call.state.random)),
  srand: (call) => seedRandom(call.state.random, call.int(0)),
  srandom: (call) => seedRandom(call.state.random, call.int(0)),
  rand_r(call) {
    let seed = call.memory.readInteger(call.pointer(0), 4);
    let result = 0;
    for (const bits of [11, 10, 10]) {
      seed = (Math.imul(seed, 1103515245) + 12345) | 0;
      result = (result << bits) | ((seed >>> 16) & ((1 << bits) - 1));
    }
    call.memory.writeInteger(call.pointer(0), 4, seed);
    call.returnInt(result);
  },
  srand48(call) {
    call.state.random.linear = (BigInt.asUintN(32, call.bigint(0)) << 16n) | 0x330en;
  },
  arc4random: (call) => call.returnInt(unpredictable(call) | 0),
  arc4random_uniform: (call) => call.returnInt(Math.floor((unpredictable(call) / 2 ** 32) * (call.int(0) >>> 0)) | 0),
  drand48: (call) => call.returnDouble(Number(nextLinear(call)) / 2 ** 48),
  lrand48: (call) => call.returnLong(nextLinear(call) >> 17n),
  mrand48: (call) => call.returnLong(BigInt.asIntN(32, nextLinear(call) >> 16n)),
};
