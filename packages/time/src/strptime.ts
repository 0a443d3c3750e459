import {
  COMPOSITES,
  dateAt,
  DAY,
  daysAt,
  fromLocal,
  modulo,
  MONTHS,
  type TimeZone,
  toCivil,
  weekdayOf,
  WEEKDAYS,
} from './calendar';

export interface ParsedTime {
  readonly seconds: number;
  /** What was left of the text when the format ran out. */
  readonly rest: string;
}

/** The numbers that have been read, by the letter of their conversion. */
type Fields = Partial<Record<string, number>>;

/** The least and greatest value of each numeric conversion. */
// prettier-ignore
const RANGES: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  C: [0, 99], d: [1, 31], g: [0, 99], H: [0, 23], I: [1, 12], j: [1, 366], m: [1, 12], M: [0, 59], S: [0, 61],
  u: [1, 7], U: [0, 53], V: [0, 53], w: [0, 6], W: [0, 53], y: [0, 99], Y: [0, 9999],
};

const SYNONYMS: Readonly<Partial<Record<string, string>>> = {
  e: 'd',
  k: 'H',
  l: 'I',
  A: 'a',
  B: 'b',
  h: 'b',
};

/** What these match is passed over. Like the C library, this reads a zone and takes no notice of it. */
const IGNORED: Readonly<Partial<Record<string, RegExp>>> = {
  n: /^\s*/,
  t: /^\s*/,
  G: /^\d+/,
  z: /^\s*(?:Z|[-+]\d\d(?::?[0-5]\d|(?!:?\d)))/,
  Z: /^\s*\S*/,
  '%': /^%/,
};

/** Of two ways to give one field, the later counts. */
const SUPERSEDED: Readonly<Partial<Record<string, string>>> = {
  H: 'I',
  Y: 'y',
  U: 'W',
  W: 'U',
  u: 'w',
  w: 'u',
};

const TOKEN = /%[-_0^#]*\d*[EO]?([^]?)|[^]/g;

const isDigit = (character: string): boolean => character >= '0' && character <= '9';

class TimeReader {
  readonly fields: Fields = {};

  constructor(
    public rest: string,
    private readonly zone: TimeZone,
  ) {}

  read(format: string): boolean {
    return Array.from(format.matchAll(TOKEN)).every(([token, letter]) => {
      if (letter !== undefined) return this.convert(SYNONYMS[letter] ?? letter);
      if (!/\s/.test(token)) return this.rest.startsWith(token) && this.take(/^[^]/) !== undefined;
      this.rest = this.rest.trimStart();
      return true;
    });
  }

  private take(pattern: RegExp): string | undefined {
    const text = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(text?.length);
    return text;
  }

  private convert(letter: string): boolean {
    const [composite, range, ignored] = [COMPOSITES[letter], RANGES[letter], IGNORED[letter]];
    if (composite !== undefined) return this.read(composite);
    if (range) return this.store(letter, this.number(range));
    if (ignored) return this.take(ignored) !== undefined;
    if (letter === 'a') return this.store('w', this.name(WEEKDAYS, 0));
    if (letter === 'b') return this.store('m', this.name(MONTHS, 1));
    if (letter === 'p') return this.store('p', this.name(['AM', 'PM'], 0));
    return letter === 's' && this.epoch();
  }

  private store(letter: string, value: number | undefined): boolean {
    this.fields[letter] = value;
    this.fields[SUPERSEDED[letter] ?? ''] = undefined;
    return value !== undefined;
  }

  /** Takes digits for as long as the number could stay in range. */
  private number([least, greatest]: readonly [number, number]): number | undefined {
    const text = this.rest.trimStart();
    const most = String(greatest).length;
    let [value, count] = [0, 0];
    while (count < most && value * 10 <= greatest && isDigit(text.charAt(count)))
      value = value * 10 + Number(text.charAt(count++));
    this.rest = text.slice(count);
    return count > 0 && value >= least && value <= greatest ? value : undefined;
  }

  private name(names: readonly string[], first: number): number | undefined {
    const begins = (name: string): boolean =>
      this.rest.slice(0, name.length).toUpperCase() === name.toUpperCase();
    const at = names.findIndex((name) => begins(name.slice(0, 3)));
    const name = names[at];
    if (name === undefined) return undefined;
    this.rest = this.rest.slice(begins(name) ? name.length : 3);
    return at + first;
  }

  private epoch(): boolean {
    const seconds = Number(this.take(/^\d+/));
    if (!Number.isSafeInteger(seconds)) return false;
    const { year, month, day, hour, minute, second } = toCivil(seconds, this.zone);
    Object.assign(this.fields, { Y: year, m: month + 1, d: day, H: hour, M: minute, S: second });
    return true;
  }
}

function yearOf({ C: century, y: short, Y: full = 1900 }: Fields): number {
  if (century !== undefined) return century * 100 + (short ?? 0);
  return short === undefined ? full : short + (short < 69 ? 2000 : 1900);
}

/** The day that a day of the year names, or a week and a weekday. */
function impliedDay(
  year: number,
  { j: yearDay, U: sundayWeek, W: mondayWeek, u, w }: Fields,
): number | undefined {
  if (yearDay !== undefined) return daysAt(year, 0, yearDay);
  const [week, weekday] = [sundayWeek ?? mondayWeek, w ?? u];
  if (week === undefined || weekday === undefined) return undefined;
  const [first, start] = [daysAt(year, 0, 1), sundayWeek === undefined ? 1 : 0];
  return first + modulo(start - weekdayOf(first), 7) + (week - 1) * 7 + modulo(weekday - start, 7);
}

/** A month or a day that was given wins over one that was implied. */
function dayOf(fields: Fields): number {
  const year = yearOf(fields);
  const implied = dateAt(impliedDay(year, fields) ?? daysAt(year, 0, 1));
  const { m: month, d: day = implied.day } = fields;
  return month === undefined ? daysAt(implied.year, implied.month, day) : daysAt(year, month - 1, day);
}

/** Reads a local time as the GNU C library does. What the format leaves out is taken from the start of 1900. */
export function strptime(format: string, text: string, zone: TimeZone): ParsedTime | undefined {
  const reader = new TimeReader(text, zone);
  if (!reader.read(format)) return undefined;
  const { H: hours = 0, I: twelve, p: afternoon = 0, M: minute = 0, S: second = 0 } = reader.fields;
  const hour = twelve === undefined ? hours : (twelve % 12) + 12 * afternoon;
  const local = dayOf(reader.fields) * DAY + hour * 3600 + minute * 60 + second;
  return { seconds: fromLocal(local, zone), rest: reader.rest };
}
