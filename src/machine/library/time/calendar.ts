// Between seconds and `struct tm`. The time zone is UTC.
import { NULL, type Pointer, plus } from '../../../memory/pointer';
import type { Native, NativeCall } from '../../native';
import { setErrno, staticObject, staticString } from '../statics';
import { type FieldOf, Tm, dateText } from './date-text';

const TM_BYTES = 56;
const ZONE_OFFSET = 48;
const DATE_TEXT_BYTES = 64;
const DAY_MILLISECONDS = 86_400_000;

function fieldsAt({ memory }: NativeCall, tm: Pointer): FieldOf {
  return (field) => memory.readInteger(plus(tm, 4 * field), 4);
}

/** Unlike `Date.UTC`, it takes the years below 100 as they are. */
function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

/** Returns `tm`, or NULL for a time beyond the calendar. */
function writeFields(call: NativeCall, tm: Pointer, seconds: number): Pointer {
  const date = new Date(1000 * seconds);
  const year = date.getUTCFullYear();
  if (Number.isNaN(year)) {
    setErrno(call, 'EOVERFLOW');
    return NULL;
  }
  const dayOfYear = Math.floor((date.getTime() - startOfDay(year, 0, 1)) / DAY_MILLISECONDS);
  const time = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
  const fields = [...time, date.getUTCDate(), date.getUTCMonth(), year - 1900, date.getUTCDay(), dayOfYear];
  call.memory.fill(tm, TM_BYTES, 0);
  fields.forEach((value, field) => call.memory.writeInteger(plus(tm, 4 * field), 4, value));
  call.memory.writePointer(plus(tm, ZONE_OFFSET), staticString(call, 'UTC'));
  return tm;
}

function breakDown(call: NativeCall, tm = staticObject(call, "localtime's result", TM_BYTES)): Pointer {
  return writeFields(call, tm, Number(call.memory.readLong(call.pointer(0))));
}

function returnDateText(call: NativeCall, tm: Pointer): void {
  if (tm === NULL) return call.returnPointer(NULL);
  const text = staticObject(call, "asctime's result", DATE_TEXT_BYTES);
  call.memory.writeString(text, dateText('%c\n', fieldsAt(call, tm)));
  call.returnPointer(text);
}

const gmtime: Native = (call) => call.returnPointer(breakDown(call));
const gmtime_r: Native = (call) => call.returnPointer(breakDown(call, call.pointer(1)));

const mktime: Native = (call) => {
  const field = fieldsAt(call, call.pointer(0));
  const day = startOfDay(field(Tm.Year) + 1900, field(Tm.Month), field(Tm.Day));
  const seconds = day / 1000 + 3600 * field(Tm.Hour) + 60 * field(Tm.Minute) + field(Tm.Second);
  call.returnLong(writeFields(call, call.pointer(0), seconds) === NULL ? -1 : seconds);
};

export const calendarNatives: Record<string, Native> = {
  gmtime,
  localtime: gmtime,
  gmtime_r,
  localtime_r: gmtime_r,
  mktime,
  timegm: mktime,
  asctime: (call) => returnDateText(call, call.pointer(0)),
  ctime: (call) => returnDateText(call, breakDown(call)),
  strftime(call) {
    const text = dateText(call.memory.readString(call.pointer(2)), fieldsAt(call, call.pointer(3)));
    const fits = text.length < call.size(1);
    if (fits) call.memory.writeString(call.pointer(0), text);
    call.returnLong(fits ? text.length : 0);
  },
};
