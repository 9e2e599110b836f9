// strptime's conversions, in the "C" locale.
import { COMPOSITES, DAYS, type FieldOf, MONTHS, Tm, startOfDay } from './date-text';

const DAY_MILLISECONDS = 86_400_000;

/** For each numeric conversion: its least and greatest value. It reads as many digits as the greatest has. */
const RANGES: Record<string, [number, number]> = {
  S: [0, 61],
  M: [0, 59],
  H: [0, 23],
  I: [1, 12],
  d: [1, 31],
  m: [1, 12],
  j: [1, 366],
  w: [0, 6],
  u: [1, 7],
  y: [0, 99],
  C: [0, 99],
  g: [0, 99],
  Y: [0, 9999],
  G: [0, 9999],
  U: [0, 53],
  W: [0, 53],
  V: [0, 53],
};
const SYNONYMS: Record<string, string> = { e: 'd', k: 'H', l: 'I', A: 'a', B: 'b', h: 'b', n: ' ', t: ' ' };

export class DateReader {
  /** How much of the text has been read. */
  length = 0;
  /** The fields that the text gives. */
  readonly fields = new Map<Tm, number>();
  seconds?: number;
  zoneOffset?: number;
  private readonly values = new Map<string, number>();

  constructor(private readonly text: string) {}

  /** Returns whether the text fits. */
  read(format: string): boolean {
    return [...format.matchAll(/%[-_0^#]*\d*[EO]?([^]?)|[^]/g)].every(([written, letter]) => {
      if (letter === undefined) return /\s/.test(written) ? this.convert(' ') : this.text[this.length++] === written;
      return letter in COMPOSITES ? this.read(COMPOSITES[letter]) : this.convert(SYNONYMS[letter] ?? letter);
    });
  }

  /** Adds the fields that follow from the others. `given` has those that the struct held before. */
  complete(given: FieldOf): void {
    const { fields, values } = this;
    const field: FieldOf = (which) => fields.get(which) ?? given(which);
    if (values.has('I') && values.get('p') === 1) fields.set(Tm.Hour, field(Tm.Hour) + 12);
    if (values.has('C')) fields.set(Tm.Year, 100 * (values.get('C')! - 19) + (values.get('y') ?? 0));
    const hasDate = [Tm.Year, Tm.Month, Tm.Day].some((which) => fields.has(which));
    const newYear = (): number => startOfDay(field(Tm.Year) + 1900, 0, 1);
    const week = values.get('U') ?? values.get('W');
    if (week !== undefined && fields.has(Tm.Weekday) && !fields.has(Tm.DayOfYear)) {
      const first = values.has('U') ? 0 : 1;
      const firstWeekStart = (7 + first - new Date(newYear()).getUTCDay()) % 7;
      fields.set(Tm.DayOfYear, firstWeekStart + 7 * (week - 1) + ((field(Tm.Weekday) + 7 - first) % 7));
    }
    if (!hasDate) return;
    if (fields.has(Tm.DayOfYear) && (week !== undefined || !fields.has(Tm.Weekday))) {
      const date = new Date(newYear() + field(Tm.DayOfYear) * DAY_MILLISECONDS);
      fields
        .set(Tm.Month, fields.get(Tm.Month) ?? date.getUTCMonth())
        .set(Tm.Day, fields.get(Tm.Day) ?? date.getUTCDate());
    }
    const day = startOfDay(field(Tm.Year) + 1900, field(Tm.Month), field(Tm.Day));
    if (Number.isNaN(day)) return;
    fields.set(Tm.Weekday, fields.get(Tm.Weekday) ?? new Date(day).getUTCDay());
    fields.set(Tm.DayOfYear, fields.get(Tm.DayOfYear) ?? Math.round((day - newYear()) / DAY_MILLISECONDS));
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = pattern.exec(this.text.slice(this.length));
    this.length += match?.[0].length ?? 0;
    return match;
  }

  private convert(letter: string): boolean {
    if (letter in RANGES) return this.keep(letter, this.number(...RANGES[letter]));
    if (letter === 'a') return this.keep('w', this.name(DAYS));
    if (letter === 'b') return this.keep('m', this.name(['', ...MONTHS]));
    if (letter === 'p') return this.keep('p', this.name(['AM', 'PM']));
    if (letter === 's') return !Number.isNaN((this.seconds = Number(this.take(/^\d+/)?.[0])));
    if (letter === 'z') {
      const match = this.take(/^\s*(?:Z|([+-])(\d\d)(?::?([0-5]\d)|(?!:?\d)))/);
      const [, sign = '+', hours = '0', minutes = '0'] = match ?? [];
      if (match) this.zoneOffset = Number(`${sign}${3600 * Number(hours) + 60 * Number(minutes)}`);
      return match !== null;
    }
    const skipped = { ' ': /^\s*/, Z: /^\s*\S*/, '%': /^%/ }[letter];
    return skipped !== undefined && this.take(skipped) !== null;
  }

  private number(least: number, most: number): number | undefined {
    this.take(/^\s*/);
    let value: number | undefined;
    for (let digits = 0; digits < String(most).length && 10 * (value ?? 0) <= most; digits++) {
      const digit = this.take(/^\d/);
      if (!digit) break;
      value = 10 * (value ?? 0) + Number(digit[0]);
    }
    return value !== undefined && value >= least && value <= most ? value : undefined;
  }

  private name(names: string[]): number | undefined {
    const index = names.findIndex(
      (name) => name !== '' && this.take(new RegExp(`^(${name}|${name.slice(0, 3)})`, 'i')),
    );
    return index < 0 ? undefined : index;
  }

  private keep(letter: string, value: number | undefined): boolean {
    if (value === undefined) return false;
    const effects: Record<string, [Tm, number]> = {
      S: [Tm.Second, value],
      M: [Tm.Minute, value],
      H: [Tm.Hour, value],
      I: [Tm.Hour, value % 12],
      d: [Tm.Day, value],
      m: [Tm.Month, value - 1],
      j: [Tm.DayOfYear, value - 1],
      w: [Tm.Weekday, value],
      u: [Tm.Weekday, value % 7],
      y: [Tm.Year, value < 69 ? value + 100 : value],
      Y: [Tm.Year, value - 1900],
    };
    if (letter in effects) this.fields.set(...effects[letter]);
    if (letter === 'H') this.values.delete('I');
    this.values.set(letter, value);
    return true;
  }
}
