// How a translated function sees its frame. The registers stay in memory, written just as the inner loop writes them,
// so that it can stop at any instruction with nothing to put back, and either tier can go on.
import { Control } from './arena';
import type { Places } from './block-code';
import { type Code, f64, get, i32, i64, long } from './wasm';

/** The first three are its parameters. */
export const enum Local {
  /** The frame's address in the arena. */
  Frame,
  /** How many more steps may start. */
  Fuel,
  /** The instruction that control is on its way to, or 0 when it is there. */
  Target,
  Pc,
  Address,
  Granule,
  Scratch,
}

export const FRAME = get(Local.Frame);
export const FUEL = get(Local.Fuel);

export const low = (register: number): Code => i32.load(FRAME, 4 * register);
export const high = (register: number): Code => low(register + 1);
export const whole = (register: number): Code => i64.load(FRAME, 4 * register);
export const float = (register: number): Code => f64.load(FRAME, 4 * register);
export const setLow = (register: number, value: Code): Code => i32.store(FRAME, 4 * register, value);
export const setWhole = (register: number, value: Code): Code => i64.store(FRAME, 4 * register, value);
export const setFloat = (register: number, value: Code): Code => f64.store(FRAME, 4 * register, value);

/** A processor stalls on a wide load that follows a narrow store, so halves are joined before they are stored. */
export function joined(lowHalf: Code, highHalf: Code): Code {
  return i64.or(i64.fromUnsigned(lowHalf), i64.shiftLeft(i64.fromUnsigned(highHalf), long(32)));
}

export function currentStep(places: Places): Code {
  return i32.subtract(places.control(Control.LastStep), FUEL);
}
