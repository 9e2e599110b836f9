import { type Bytecode, type SiteDetail, siteAt } from '../bytecode/bytecode';
import { Format, type Op } from '../bytecode/ops';
import { type Code, Label, branchIf } from './wasm';

/** One instruction of the bytecode, while it is translated. */
export class Instruction {
  readonly op: Op;
  readonly startsStep: boolean;
  readonly extra: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly detail: SiteDetail;
  /** Where its code goes to have `finishInstruction` do it instead, if that can happen. */
  slowPath?: Label;

  constructor(
    bytecode: Bytecode,
    readonly pc: number,
  ) {
    const { code } = bytecode;
    this.op = code[pc] & Format.OpMask;
    this.startsStep = (code[pc] & Format.StartsStep) !== 0;
    this.extra = code[pc] >> Format.ExtraShift;
    this.a = code[pc + 1];
    this.b = code[pc + 2];
    this.c = code[pc + 3];
    this.detail = siteAt(bytecode, pc).detail;
  }

  /** To be used before the instruction has changed anything. */
  refuseIf(test: Code): Code {
    return branchIf((this.slowPath ??= new Label()), test);
  }
}
