// Compiles a whole program: each function, and the code that starts it.
import type { FunctionDefinition, FunctionSymbol, Program } from '../../lang/tree';
import { isScalar, sizeOf } from '../../lang/types';
import { roundUp } from '../../memory/layout';
import type { Bytecode, Routine } from '../bytecode/bytecode';
import { Format, Link, Op, Prologue } from '../bytecode/ops';
import type { Statics } from '../statics';
import { Assembler, Target } from './assembler';
import { callEach, emitCall, reserveCall } from './calls';
import type { Context, Linkage } from './context';
import { noteSizes } from './declarations';
import { Labels } from './labels';
import { findLeftoverResults } from './leftover-results';
import { initialize, pointerToVariable, store } from './locations';
import { Scopes, livesInRegister } from './scopes';
import { returnStatement, statement } from './statements';

/** A return address and a saved frame pointer. */
const CALL_BYTES = 16;
/** `argc`, `argv` and `envp`. */
const MAIN_ARGUMENTS = 3;

export function generate(program: Program, statics: Statics, isObservable: boolean): Bytecode {
  const assembler = new Assembler(isObservable);
  const symbols = new Set([...program.functions, program.entry]);
  const linkage: Linkage = {
    statics,
    functions: new Map([...symbols].map((symbol, index) => [symbol, { index, entry: new Target() }])),
    exitHandlers: [
      ...program.functions.filter(({ name, definition }) => name === '__run_exit_handlers' && definition),
      ...program.destructors,
    ],
    topLevelVariables: new Set(),
  };
  const startup = beginRoutine(assembler, linkage, { symbol: program.entry, isUsers: false });
  assembler.reserve(symbols.size);
  const start = withPrologue(startup, () => startProgram(startup, program));
  for (const [symbol, { index, entry }] of linkage.functions) {
    const { definition } = symbol;
    if (!definition) continue;
    const context = beginRoutine(assembler, linkage, { symbol, isUsers: !definition.body.span.file.isLibrary });
    entry.pc = assembler.code[index] = withPrologue(context, () => functionBody(context, symbol, definition));
  }
  const { topLevelVariables } = linkage;
  return { program, code: assembler.finish(), start, sites: assembler.sites, isObservable, topLevelVariables };
}

function beginRoutine(assembler: Assembler, linkage: Linkage, routine: Routine): Context {
  const { span } = routine.symbol;
  Object.assign(assembler, { routine, span, step: { span }, visible: undefined, top: 0, frameLength: 2 });
  const scopes = new Scopes(assembler);
  return { assembler, linkage, scopes, labels: new Labels(), temporaries: 0, switchedAt: 0, returns: [] };
}

/** Returns the position of the first instruction. */
function withPrologue({ assembler, scopes, returns }: Context, compile: () => void): number {
  const { code } = assembler;
  assembler.reserve(Format.Length);
  const entry = assembler.pc;
  compile();
  const frameBytes = CALL_BYTES + roundUp(scopes.registerBytes, 16);
  code[entry + Prologue.FrameLength] = assembler.frameLength;
  code[entry + Prologue.FrameBytes] = frameBytes;
  code[entry + Prologue.NeededBytes] = Math.min(frameBytes + scopes.memoryBytes, 2 ** 30);
  code[entry + Prologue.Depth] = Number(assembler.routine.isUsers);
  if (scopes.usesAlloca) for (const pc of returns) code[pc + 2] = 1;
  return entry;
}

function startProgram(context: Context, { statics, entry, constructors }: Program): void {
  const { assembler } = context;
  for (const variable of statics) {
    if (!variable.initializer?.some((part) => 'value' in part)) continue;
    assembler.span = variable.span;
    initialize(context, pointerToVariable(context, variable), variable, variable.initializer);
    assembler.top = 0;
  }
  assembler.span = entry.span;
  const count = Math.max(MAIN_ARGUMENTS, entry.type.parameters.length);
  const link = reserveCall(context, count);
  assembler.emit(Op.Begin, link + Link.Length, entry.definition?.parameters.length);
  callEach(context, constructors);
  emitCall(context, entry, link, count, { resultUse: 'dropped' });
  assembler.top = link + 2;
  if (entry.type.result.kind !== 'integer') assembler.constant(0n, link);
  callEach(context, context.linkage.exitHandlers);
  assembler.emit(Op.Halt, link);
}

function functionBody(
  context: Context,
  { name, type }: FunctionSymbol,
  { parameters, body }: FunctionDefinition,
): void {
  const { assembler, scopes, labels } = context;
  labels.collect(body, []);
  if (name !== 'main') context.leftoverResults = findLeftoverResults(body, type.result);
  scopes.push(body);
  if (type.result.kind === 'record') assembler.register();
  const registers = parameters.map(() => assembler.register());
  if (type.isVariadic) context.packedArguments = assembler.produce(Op.PackArguments, undefined, assembler.top / 2);
  if (assembler.routine.isUsers) assembler.observe({ kind: 'enter' });
  const slots = parameters.map((variable, index) => {
    if (livesInRegister(variable)) return scopes.add(variable, 'register', true, registers[index]);
    const slot = scopes.add(variable, 'memory', true);
    const top = assembler.top;
    assembler.emit(Op.Enter, slot.register, 0, sizeOf(variable.type), { slot });
    store(context, { pointer: slot.register, offset: 0, type: variable.type }, registers[index], { slot });
    // The variable is now the only holder of its value.
    if (isScalar(variable.type)) assembler.constant(0n, registers[index]);
    assembler.top = top;
    return slot;
  });
  for (const slot of slots) scopes.show(slot);
  scopes.makeEarlyVariables(labels.isJumpedInto(body));
  for (const child of body.body) statement(context, child);
  for (const slot of slots) noteSizes(context, slot);
  assembler.startStep(body.end);
  returnStatement(context);
  scopes.pop();
}
