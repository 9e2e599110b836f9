// strftime's conversions, in the "C" locale.

/** The fields of `struct tm`, in order. */
export const enum Tm {
  Second,
  Minute,
  Hour,
  Day,
  Month,
  Year,
  Weekday,
  DayOfYear,
}

/** Only the fields that a format needs are read, so the others may be unset. */
export type FieldOf = (field: Tm) => number;

export const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
export const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
export const COMPOSITES: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
};

/** In milliseconds. Unlike `Date.UTC`, it takes the years below 100 as they are. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

export function secondsOf(field: FieldOf): number {
  const day = startOfDay(field(Tm.Year) + 1900, field(Tm.Month), field(Tm.Day));
  return day / 1000 + 3600 * field(Tm.Hour) + 60 * field(Tm.Minute) + field(Tm.Second);
}

function isoWeek(field: FieldOf): { year: number; week: number } {
  const year = field(Tm.Year) + 1900;
  const daysIn = (which: number): number => (which % 4 === 0 && (which % 100 !== 0 || which % 400 === 0) ? 366 : 365);
  // A week belongs to the year of its Thursday.
  const thursday = field(Tm.DayOfYear) - ((field(Tm.Weekday) + 6) % 7) + 3;
  if (thursday < 0) return { year: year - 1, week: Math.floor((thursday + daysIn(year - 1)) / 7) + 1 };
  return thursday >= daysIn(year) ? { year: year + 1, week: 1 } : { year, week: Math.floor(thursday / 7) + 1 };
}

const NAMES: Record<string, (field: FieldOf) => string> = {
  a: (field) => NAMES.A(field).slice(0, 3),
  A: (field) => DAYS[field(Tm.Weekday)] ?? '?',
  b: (field) => NAMES.B(field).slice(0, 3),
  h: (field) => NAMES.b(field),
  B: (field) => MONTHS[field(Tm.Month)] ?? '?',
  p: (field) => (field(Tm.Hour) < 12 ? 'AM' : 'PM'),
  P: (field) => NAMES.p(field).toLowerCase(),
  s: (field) => String(secondsOf(field)),
  n: () => '\n',
  t: () => '\t',
  '%': () => '%',
};

const lastTwoDigits = (year: number): number => ((year % 100) + 100) % 100;

/** Each number with its usual width. */
const NUMBERS: Record<string, [number, (field: FieldOf) => number]> = {
  S: [2, (field) => field(Tm.Second)],
  M: [2, (field) => field(Tm.Minute)],
  H: [2, (field) => field(Tm.Hour)],
  I: [2, (field) => field(Tm.Hour) % 12 || 12],
  d: [2, (field) => field(Tm.Day)],
  m: [2, (field) => field(Tm.Month) + 1],
  y: [2, (field) => lastTwoDigits(field(Tm.Year))],
  Y: [1, (field) => field(Tm.Year) + 1900],
  C: [1, (field) => Math.floor(field(Tm.Year) / 100) + 19],
  j: [3, (field) => field(Tm.DayOfYear) + 1],
  w: [1, (field) => field(Tm.Weekday)],
  u: [1, (field) => field(Tm.Weekday) || 7],
  U: [2, (field) => Math.floor((field(Tm.DayOfYear) + 7 - field(Tm.Weekday)) / 7)],
  W: [2, (field) => Math.floor((field(Tm.DayOfYear) + 7 - ((field(Tm.Weekday) + 6) % 7)) / 7)],
  V: [2, (field) => isoWeek(field).week],
  G: [1, (field) => isoWeek(field).year],
  g: [2, (field) => lastTwoDigits(isoWeek(field).year)],
};
const SPACE_PADDED: Record<string, string> = { e: 'd', k: 'H', l: 'I' };
/** The conversions that take each modifier. */
const MODIFIED: Record<string, string> = { E: 'cCxXyYnpPrRstTuzZ%', O: 'bBCdegGhHIjklmMnpPrRsStTuUVwWyzZ%' };
const WIDEST = 1 << 20;

export interface Zone {
  name: string;
  /** In seconds east of Greenwich. */
  offset: number;
}

function padded(value: number, width: number, padding: string | undefined): string {
  if (padding !== '0') return String(value).padStart(width);
  return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
}

export function dateText(format: string, field: FieldOf, zone: () => Zone): string {
  const conversion = /%([-_0^#]*)(\d*)([EO]?)([^]?)/g;
  return format.replace(conversion, (written, flags: string, digits: string, modifier: string, letter: string) => {
    const width = Math.min(Number(digits), WIDEST);
    const padding = flags.replace(/[#^]/g, '').at(-1);
    const isKnown = modifier === '' || MODIFIED[modifier].includes(letter);
    const numeric = isKnown && NUMBERS[SPACE_PADDED[letter] ?? letter];
    if (numeric) {
      const least = padding === '-' ? width : Math.max(width, numeric[0]);
      return padded(numeric[1](field), least, padding ?? (letter in SPACE_PADDED ? '_' : '0'));
    }
    let text = written;
    if (isKnown && letter === 'z') {
      const minutes = Math.floor(Math.abs(zone().offset) / 60);
      const clock = 100 * Math.floor(minutes / 60) + (minutes % 60);
      return (zone().offset < 0 ? '-' : '+') + padded(clock, padding === '-' ? 0 : 4, padding ?? '0');
    }
    if (isKnown && letter === 'Z') text = zone().name;
    else if (isKnown)
      text = letter in COMPOSITES ? dateText(COMPOSITES[letter], field, zone) : (NAMES[letter]?.(field) ?? written);
    const swapsCase = flags.includes('#');
    if (letter === 'P' || (swapsCase && 'pZ'.includes(letter))) text = text.toLowerCase();
    else if (flags.includes('^') || (swapsCase && /[aAbBh]/.test(letter))) text = text.toUpperCase();
    return text.padStart(width, padding === '0' ? '0' : ' ');
  });
}
