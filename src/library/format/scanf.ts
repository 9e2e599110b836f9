// The scanf family: where each member finds its input and its arguments.
import { canHoldPointer } from '../../lang/type-questions';
import { advise } from '../advice';
import { EOF, quoted } from '../bytes';
import { type ByteSource, StreamReader } from '../io/reader';
import { type Stream, standardInput, streamArgument } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { DirectArguments, type FormatArguments, ListArguments } from './arguments';
import { isTextConversion, scanInput } from './scan';
import { type Directive, type ScanConversion, parseScanFormat } from './scan-format';
import { missingAmpersand, storeScanned } from './scan-store';

/** `sized` is Microsoft's `scanf_s`, where a size follows each buffer. */
type Style = 'direct' | 'list' | 'sized';

class TextSource implements ByteSource {
  consumed = 0;

  constructor(private readonly text: string) {}

  peek(): number {
    return this.consumed < this.text.length ? this.text.charCodeAt(this.consumed) : EOF;
  }

  skip(): void {
    this.consumed++;
  }
}

function conversionsOf(directives: Directive[]): ScanConversion[] {
  return directives.filter((directive) => typeof directive !== 'number');
}

/** Moves each conversion's argument past the sizes. A size that was left out, as it often is, takes no place. */
function skippingSizes(directives: Directive[], args: FormatArguments): Directive[] {
  let next = 0;
  return directives.map((directive) => {
    if (typeof directive === 'number' || directive.isSuppressed) return directive;
    const argument = next++;
    if (isTextConversion(directive) && args.has(next) && args.typeOf(next)?.kind === 'integer') next++;
    return { ...directive, argument };
  });
}

function explainStop(call: NativeCall, unmet: Directive[], args: FormatArguments): void {
  const [first] = unmet;
  if (typeof first !== 'number' && first.letter === '') {
    const help = first.text.endsWith('.') ? 'scanf takes no precision: write %f or %lf' : 'write %% for a percent sign';
    advise(call, `${quoted(first.text)} in the format is not a conversion, so scanf stops there`, help);
  }
  for (const { argument, text } of conversionsOf(unmet)) {
    const type = argument >= 0 && args.has(argument) ? args.typeOf(argument) : undefined;
    if (type?.kind === 'pointer') call.noteFailedScan(args.word(argument));
    // Nothing was stored this time, but other input would crash.
    else if (type && !canHoldPointer(type)) advise(call, ...missingAmpersand(text, args.textOf(argument)));
  }
}

function scanFrom(call: NativeCall, source: ByteSource, formatIndex: number, style: Style): void {
  const args = new (style === 'list' ? ListArguments : DirectArguments)(call, formatIndex + 1);
  const parsed = parseScanFormat(call.memory.readString(call.pointer(formatIndex)));
  const directives = style === 'sized' ? skippingSizes(parsed, args) : parsed;
  const { values, result, stoppedAt, isOutOfRange } = scanInput(source, directives);
  for (const { conversion, value } of values) storeScanned(call, conversion, value, args, conversion.argument);
  if (stoppedAt < directives.length) explainStop(call, directives.slice(stoppedAt), args);
  if (isOutOfRange) setErrno(call, 'ERANGE');
  call.returnInt(result);
}

function scanStream(call: NativeCall, stream: Stream, formatIndex: number, style: Style): void {
  const reader = new StreamReader(call, stream);
  scanFrom(call, reader, formatIndex, style);
  reader.finish();
}

function scanString(call: NativeCall, style: Style): void {
  scanFrom(call, new TextSource(call.memory.readString(call.pointer(0))), 1, style);
}

export const scanfNatives: Record<string, Native> = {
  scanf: (call) => scanStream(call, standardInput(call), 0, 'direct'),
  vscanf: (call) => scanStream(call, standardInput(call), 0, 'list'),
  scanf_s: (call) => scanStream(call, standardInput(call), 0, 'sized'),
  fscanf: (call) => scanStream(call, streamArgument(call, 0), 1, 'direct'),
  vfscanf: (call) => scanStream(call, streamArgument(call, 0), 1, 'list'),
  fscanf_s: (call) => scanStream(call, streamArgument(call, 0), 1, 'sized'),
  sscanf: (call) => scanString(call, 'direct'),
  vsscanf: (call) => scanString(call, 'list'),
  sscanf_s: (call) => scanString(call, 'sized'),
};
