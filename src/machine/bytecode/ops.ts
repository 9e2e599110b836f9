// An instruction is four ints: a word, then `a`, `b` and `c`. The word holds the op, whether a step starts here, and
// a small signed constant. A register is two ints, and is named by its offset in ints from the frame's start.
// Unless a comment says otherwise, `a` is the result and `b` and `c` are registers.

export const enum Format {
  Length = 4,
  OpMask = 0xff,
  StartsStep = 0x100,
  ExtraShift = 9,
  MostExtra = (1 << 22) - 1,
}

/** The ints just before a frame's registers. The result of the call replaces the first two. */
export const enum Link {
  CallPc = -4,
  CallerFrame = -3,
  CallerStack = -2,
  CalledAtStep = -1,
  Length = 4,
}

/** The ints just before a function's first instruction. */
export const enum Prologue {
  FrameLength = -4,
  /** The stack that the call itself takes, and what it needs with its arrays and structs. */
  FrameBytes = -3,
  NeededBytes = -2,
  /** 1 for the user's functions, 0 for the library's. */
  Depth = -1,
}

/** The order matters: the inner loop tells the ops apart by ranges, and tries the common ones first. */
export const enum Op {
  Move,
  /** `b` and `c` are the two halves. */
  Constant,
  /** Pointer `b` plus the constant `c`. */
  Offset,
  /** Pointer `b` plus index `c` times the extra. */
  Index,
  /** Loads go to `a`, and stores come from it; the address is pointer `b` plus the constant `c`. */
  Load64,
  Load32,
  Store64,
  Store32,
  Load8,
  LoadUnsigned8,
  Store8,
  Index64,
  Load16,
  LoadUnsigned16,
  Store16,
  /** Faults unless the index in `a` is below the constant `b`; `c` points to the array. The extra is 1 for 64 bits. */
  CheckIndex,

  /** Jumps test `a`, against `b` if they compare, and go to `c`. */
  JumpZero64,
  JumpNotZero64,
  Jump,
  /** Tells an observer of the site's event, about register `a`, and goes on at `c`. For `b`, see `POINTER_REGISTERS`. */
  Observe,
  JumpLess,
  JumpLessEqual,
  JumpEqual,
  JumpNotEqual,
  JumpEqualConstant,
  JumpNotEqualConstant,
  JumpLessConstant,
  JumpGreaterConstant,
  /** `a` is where the callee's `Link` starts, with the arguments after it. `b` is the function, and `c` their count. */
  Call,
  /** As `Call`, with a register for `b`. */
  CallPointer,
  /** Returns `a`; `b` is 1 if the function may have called `alloca`. The extra is its `Prologue.Depth`. */
  Return,
  /** Reports a read of an unset variable unless the flag `a` is set. */
  CheckSet,
  JumpBelow,
  JumpBelowEqual,
  JumpEqual64,
  JumpNotEqual64,
  JumpLess64,
  JumpLessEqual64,
  JumpBelow64,
  JumpBelowEqual64,
  /** These jump when the result, as 0 or 1, equals the extra: with NaN, "not less" is not "at least". */
  JumpEqualFloat,
  JumpLessFloat,
  JumpLessEqualFloat,
  Nothing,

  /** In the ops named for a constant, that is `c`. */
  AddConstant,
  Add,
  Subtract,
  Multiply,
  MultiplyConstant,
  AndConstant,
  ShiftRightConstant,
  ShiftRightUnsignedConstant,
  Divide,
  Remainder,
  DivideUnsigned,
  RemainderUnsigned,
  And,
  Or,
  Xor,
  /** Keeps all but the top `c` bits, and extends the sign. */
  Narrow,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,

  Widen,
  WidenUnsigned,
  Add64,
  Subtract64,
  Multiply64,
  And64,
  Or64,
  Xor64,
  Divide64,
  DivideUnsigned64,
  Remainder64,
  RemainderUnsigned64,
  ShiftLeft64,
  ShiftRight64,
  ShiftRightUnsigned64,

  AddFloat,
  SubtractFloat,
  MultiplyFloat,
  DivideFloat,
  NegateFloat,
  RoundToSingle,
  SingleFromBits,
  SingleToBits,
  IntToFloat,
  LongToFloat,
  UnsignedLongToFloat,
  FloatToInt,

  // The rest are rare or long, and the inner loop leaves them to `finishInstruction`.
  CallNative,
  CallOperation,
  /** If `c` is 1, `a` holds the value that the function's last statement left behind. */
  ReturnNothing,
  FloatToLong,
  FloatToUnsignedLong,
  LoadBits,
  StoreBits,
  StoreLongDouble,
  /** To pointer `a`, from pointer `b`, `c` bytes. */
  Copy,
  /** At pointer `a`, `c` bytes. */
  Zero,
  /** Writes the site's bytes at pointer `b` plus the constant `c`. */
  StoreBytes,
  /** Checks that `c` bytes at pointer `a` could be read. */
  Touch,
  /** Pointer `a` has been converted to the site's type. */
  View,
  /** Pointer `b` as an integer, integer `b` as a pointer, and `b` less `c` for two such integers: see exposure.ts. */
  Expose,
  Resolve,
  Distance,
  /** Makes a stack block of `c` bytes. */
  Enter,
  /** Makes a stack block with the size in register `b`. */
  EnterSized,
  /** Ends the stack block that `a` points to, if any. */
  Leave,
  /** Ends the temporaries that were made by instructions from `b` on. */
  Release,
  /** Makes a stack block of the arguments after the first `b`. */
  PackArguments,
  NextArgument,
  /** The statics have their first values: protects the constant ones, and puts `main`'s `b` arguments from `a` on. */
  Begin,
  Halt,
}
