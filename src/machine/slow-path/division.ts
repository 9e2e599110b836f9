// The cases of division and conversion that need more than 32-bit arithmetic, or that trap.
import { Op } from '../bytecode/ops';
import { MachineFault } from '../problems';
import type { Processor } from '../processor';

const LEAST_LONG = -(2n ** 63n);

/** The divisor is 0 or -1. x86 traps on the one quotient that does not fit, too. */
export function divide(op: Op, dividend: number, divisor: number): number {
  if (divisor === 0 || dividend === -(2 ** 31)) throw new MachineFault({ type: 'division', isOverflow: divisor !== 0 });
  return op === Op.Divide ? -dividend : 0;
}

export function divide64(processor: Processor, op: Op, result: number, left: number, right: number): void {
  const { registers } = processor;
  const isSigned = op === Op.Divide64 || op === Op.Remainder64;
  const wantsQuotient = op === Op.Divide64 || op === Op.DivideUnsigned64;
  const divisor = registers[right] >>> 0;
  if (registers[right + 1] === 0 && divisor !== 0 && (!isSigned || registers[left + 1] >= 0)) {
    // Long division in pieces small enough for doubles to be exact. Hash functions come here for every key.
    const high = registers[left + 1] >>> 0;
    const top = Math.floor(high / divisor);
    const upper = (high - top * divisor) * 0x10000 + (registers[left] >>> 16);
    const middle = Math.floor(upper / divisor);
    const lower = (upper - middle * divisor) * 0x10000 + (registers[left] & 0xffff);
    const bottom = Math.floor(lower / divisor);
    registers[result] = wantsQuotient ? middle * 0x10000 + bottom : lower - bottom * divisor;
    registers[result + 1] = wantsQuotient ? top : 0;
    return;
  }
  const read = (register: number): bigint =>
    isSigned ? processor.bigint(register) : BigInt.asUintN(64, processor.bigint(register));
  const [x, y] = [read(left), read(right)];
  if (y === 0n || (x === LEAST_LONG && y === -1n)) throw new MachineFault({ type: 'division', isOverflow: y !== 0n });
  processor.setLong(result, wantsQuotient ? x / y : x % y);
}

/** Out of range, it gives what gcc's code for x86-64 gives. */
export function floatToLong(value: number, isSigned: boolean): number | bigint {
  if (Math.abs(value) < 2 ** 53) return Math.trunc(value);
  if (!isSigned && value >= 2 ** 64) return 0;
  return value >= -(2 ** 63) && value < 2 ** (isSigned ? 63 : 64) ? BigInt(value) : LEAST_LONG;
}
