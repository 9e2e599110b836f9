// Between seconds, `struct tm` and text. The time zone is UTC.
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { setErrno, staticObject, staticString } from '../statics';
import { DateReader } from './date-reader';
import { DAYS, type FieldOf, MONTHS, Tm, type Zone, dateText, secondsOf, startOfDay } from './date-text';

const TM_BYTES = 56;
const [OFFSET_FIELD, ZONE_FIELD] = [40, 48];
const DATE_TEXT_BYTES = 128;
const DAY_MILLISECONDS = 86_400_000;

type ZoneName = 'GMT' | 'UTC';

function fieldsAt({ memory }: NativeCall, tm: Pointer): FieldOf {
  return (field) => memory.readInteger(plus(tm, 4 * field), 4);
}

function zoneAt({ memory }: NativeCall, tm: Pointer): Zone {
  const name = memory.readPointer(plus(tm, ZONE_FIELD));
  return {
    name: isNull(name) ? 'UTC' : memory.readString(name),
    offset: Number(memory.readLong(plus(tm, OFFSET_FIELD))),
  };
}

/** Returns `tm`, or NULL for a time beyond the calendar. */
function writeFields(call: NativeCall, tm: Pointer, seconds: number, zone: ZoneName): Pointer {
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
  call.memory.writePointer(plus(tm, ZONE_FIELD), staticString(call, zone));
  return tm;
}

function breakDown(call: NativeCall, zone: ZoneName, tm = staticObject(call, "localtime's result", TM_BYTES)): Pointer {
  return writeFields(call, tm, Number(call.memory.readLong(call.pointer(0))), zone);
}

function returnDateText(
  call: NativeCall,
  tm: Pointer,
  text = staticObject(call, "asctime's result", DATE_TEXT_BYTES),
): void {
  if (isNull(tm)) return call.returnPointer(NULL);
  const field = fieldsAt(call, tm);
  const names = [DAYS[field(Tm.Weekday)], MONTHS[field(Tm.Month)]].map((name = '???') => name.slice(0, 3)).join(' ');
  const time = [Tm.Hour, Tm.Minute, Tm.Second].map((which) =>
    String(field(which)).replace(/\d+/, (digits) => digits.padStart(2, '0')),
  );
  call.memory.writeString(
    text,
    `${names}${String(field(Tm.Day)).padStart(3)} ${time.join(':')} ${field(Tm.Year) + 1900}\n`,
  );
  call.returnPointer(text);
}

function toSeconds(zone: ZoneName): Native {
  return (call) => {
    const seconds = secondsOf(fieldsAt(call, call.pointer(0)));
    call.returnLong(isNull(writeFields(call, call.pointer(0), seconds, zone)) ? -1 : seconds);
  };
}

const strptime: Native = (call) => {
  const { memory } = call;
  const tm = call.pointer(2);
  const reader = new DateReader(memory.readString(call.pointer(0)));
  const fits = reader.read(memory.readString(call.pointer(1)));
  if (fits && reader.seconds !== undefined) writeFields(call, tm, reader.seconds, 'UTC');
  // A struct that was never cleared is the rule here, and the fields that the format names come out right.
  if (fits)
    reader.complete((field) => new Int32Array(memory.readBytes(plus(tm, 4 * field), 4, true).slice().buffer)[0]);
  for (const [field, value] of reader.fields) memory.writeInteger(plus(tm, 4 * field), 4, value);
  if (reader.zoneOffset !== undefined) memory.writeInteger(plus(tm, OFFSET_FIELD), 8, reader.zoneOffset);
  call.returnPointer(fits ? plus(call.pointer(0), reader.length) : NULL);
};

export const calendarNatives: Record<string, Native> = {
  gmtime: (call) => call.returnPointer(breakDown(call, 'GMT')),
  localtime: (call) => call.returnPointer(breakDown(call, 'UTC')),
  gmtime_r: (call) => call.returnPointer(breakDown(call, 'GMT', call.pointer(1))),
  localtime_r: (call) => call.returnPointer(breakDown(call, 'UTC', call.pointer(1))),
  mktime: toSeconds('UTC'),
  timelocal: toSeconds('UTC'),
  timegm: toSeconds('GMT'),
  asctime: (call) => returnDateText(call, call.pointer(0)),
  asctime_r: (call) => returnDateText(call, call.pointer(0), call.pointer(1)),
  ctime: (call) => returnDateText(call, breakDown(call, 'UTC')),
  ctime_r: (call) =>
    returnDateText(call, breakDown(call, 'UTC', staticObject(call, "ctime_r's time", TM_BYTES)), call.pointer(1)),
  tzset: () => undefined,
  strptime,
  strftime(call) {
    const tm = call.pointer(3);
    const text = dateText(call.memory.readString(call.pointer(2)), fieldsAt(call, tm), () => zoneAt(call, tm));
    const fits = text.length < call.size(1);
    if (fits) call.memory.writeString(call.pointer(0), text);
    call.returnLong(fits ? text.length : 0);
  },
};
