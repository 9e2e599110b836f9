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

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const COMPOSITES: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  r: '%I:%M:%S %p',
  h: '%b',
  n: '\n',
  t: '\t',
  z: '+0000',
  Z: 'UTC',
};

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
  B: (field) => MONTHS[field(Tm.Month)] ?? '?',
  p: (field) => (field(Tm.Hour) < 12 ? 'AM' : 'PM'),
  P: (field) => NAMES.p(field).toLowerCase(),
  '%': () => '%',
};

/** Each number with its usual width. */
const NUMBERS: Record<string, [number, (field: FieldOf) => number]> = {
  S: [2, (field) => field(Tm.Second)],
  M: [2, (field) => field(Tm.Minute)],
  H: [2, (field) => field(Tm.Hour)],
  I: [2, (field) => field(Tm.Hour) % 12 || 12],
  d: [2, (field) => field(Tm.Day)],
  m: [2, (field) => field(Tm.Month) + 1],
  y: [2, (field) => (field(Tm.Year) + 1900) % 100],
  Y: [1, (field) => field(Tm.Year) + 1900],
  C: [2, (field) => Math.floor(field(Tm.Year) / 100) + 19],
  j: [3, (field) => field(Tm.DayOfYear) + 1],
  w: [1, (field) => field(Tm.Weekday)],
  u: [1, (field) => field(Tm.Weekday) || 7],
  U: [2, (field) => Math.floor((field(Tm.DayOfYear) + 7 - field(Tm.Weekday)) / 7)],
  W: [2, (field) => Math.floor((field(Tm.DayOfYear) + 7 - ((field(Tm.Weekday) + 6) % 7)) / 7)],
  V: [2, (field) => isoWeek(field).week],
  G: [1, (field) => isoWeek(field).year],
  g: [2, (field) => isoWeek(field).year % 100],
};
const SPACE_PADDED: Record<string, string> = { e: 'd', k: 'H', l: 'I' };

export function dateText(format: string, field: FieldOf): string {
  return format.replace(/%([-_0^]?)[EO]?([a-zA-Z%])/g, (written, flag: string, letter: string) => {
    const numeric = NUMBERS[SPACE_PADDED[letter] ?? letter];
    if (numeric) {
      const [width, valueOf] = numeric;
      const hasSpaces = flag === '_' || (letter in SPACE_PADDED && flag !== '0');
      return String(valueOf(field)).padStart(flag === '-' ? 0 : width, hasSpaces ? ' ' : '0');
    }
    const text = letter in COMPOSITES ? dateText(COMPOSITES[letter], field) : (NAMES[letter]?.(field) ?? written);
    return flag === '^' ? text.toUpperCase() : text;
  });
}
