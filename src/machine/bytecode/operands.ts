// Which operands of an instruction are registers, and which way they go.
import { Op } from './ops';

export const enum Use {
  ReadsA = 1,
  ReadsB = 2,
  ReadsC = 4,
  WritesA = 8,
  /** `c` is a place in the code. */
  Jumps = 16,
}

const UNARY = Use.WritesA | Use.ReadsB;
const STORE = Use.ReadsA | Use.ReadsB;

/** The arguments of a call, and what it gives, are not counted. */
export function usesOf(op: Op): number {
  switch (op) {
    case Op.Nothing:
    case Op.Call:
    case Op.CallNative:
    case Op.CallOperation:
    case Op.ReturnNothing:
    case Op.Release:
    case Op.Begin:
      return 0;
    case Op.Jump:
    case Op.Observe:
      return Use.Jumps;
    case Op.JumpZero64:
    case Op.JumpNotZero64:
    case Op.JumpEqualConstant:
    case Op.JumpNotEqualConstant:
    case Op.JumpLessConstant:
    case Op.JumpGreaterConstant:
      return Use.Jumps | Use.ReadsA;
    case Op.Return:
    case Op.CheckSet:
    case Op.Zero:
    case Op.Touch:
    case Op.View:
    case Op.Leave:
    case Op.Halt:
      return Use.ReadsA;
    case Op.CallPointer:
    case Op.StoreBytes:
      return Use.ReadsB;
    case Op.CheckIndex:
      return Use.ReadsA | Use.ReadsC;
    case Op.Constant:
    case Op.Enter:
    case Op.PackArguments:
      return Use.WritesA;
    case Op.Store8:
    case Op.Store16:
    case Op.Store32:
    case Op.Store64:
    case Op.StoreBits:
    case Op.StoreLongDouble:
    case Op.Copy:
      return STORE;
    case Op.AddConstant:
    case Op.Narrow:
      return UNARY;
    case Op.Index:
    case Op.Index64:
    case Op.Distance:
      return UNARY | Use.ReadsC;
  }
  if (op >= Op.JumpLess && op <= Op.JumpLessEqualFloat) return Use.Jumps | Use.ReadsA | Use.ReadsB;
  const isBinary =
    (op >= Op.Add && op <= Op.Multiply) ||
    (op >= Op.Divide && op <= Op.ShiftRightUnsigned) ||
    (op >= Op.Add64 && op <= Op.DivideFloat);
  return isBinary ? UNARY | Use.ReadsC : UNARY;
}
