// errno, and the functions that print it.
import { isNull } from '../../memory/pointer';
import { ERRORS, errorText } from '../error-numbers';
import { DirectArguments, ListArguments } from '../format/arguments';
import { type ArgumentsKind, formatted } from '../format/printf';
import { standardError, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { errnoAddress, readErrno, staticString } from '../statics';

const PROGRAM_NAME = 'a.out';

/** The line that the functions of err.h print. */
function report(call: NativeCall, formatIndex: number, Arguments: ArgumentsKind, showsErrno: boolean): void {
  const cause = showsErrno ? [errorText(readErrno(call))] : [];
  const message = isNull(call.pointer(formatIndex)) ? [] : [formatted(call, formatIndex, Arguments).text];
  writeToStream(call, standardError(call), `${PROGRAM_NAME}: ${[...message, ...cause].join(': ')}\n`);
}

export const errorReportNatives: Record<string, Native> = {
  __errno_location: (call) => call.returnPointer(errnoAddress(call)),
  strerror: (call) => call.returnPointer(staticString(call, errorText(call.int(0)))),
  strerror_r: (call) => call.returnPointer(staticString(call, errorText(call.int(0)))),
  __posix_strerror_r(call) {
    const [text, size] = [errorText(call.int(0)), call.size(2)];
    if (size > 0) call.memory.writeString(call.pointer(1), text.slice(0, size - 1));
    call.returnInt(text.startsWith('Unknown') ? ERRORS.EINVAL[0] : text.length < size ? 0 : ERRORS.ERANGE[0]);
  },
  __error(call) {
    const cause = call.int(1) === 0 ? '' : `: ${errorText(call.int(1))}`;
    writeToStream(
      call,
      standardError(call),
      `./${PROGRAM_NAME}: ${formatted(call, 2, DirectArguments).text}${cause}\n`,
    );
    if (call.int(0) !== 0) call.exit(call.int(0));
  },
  perror(call) {
    const prefix = isNull(call.pointer(0)) ? '' : call.memory.readString(call.pointer(0));
    writeToStream(call, standardError(call), `${prefix && `${prefix}: `}${errorText(readErrno(call))}\n`);
  },
  warn: (call) => report(call, 0, DirectArguments, true),
  warnx: (call) => report(call, 0, DirectArguments, false),
  vwarn: (call) => report(call, 0, ListArguments, true),
  vwarnx: (call) => report(call, 0, ListArguments, false),
  err(call) {
    report(call, 1, DirectArguments, true);
    call.exit(call.int(0));
  },
  errx(call) {
    report(call, 1, DirectArguments, false);
    call.exit(call.int(0));
  },
};
