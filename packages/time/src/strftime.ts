import {
  type CivilTime,
  COMPOSITES,
  dateAt,
  daysAt,
  type Instant,
  modulo,
  MONTHS,
  type TimeZone,
  toCivil,
  WEEKDAYS,
} from './calendar';

type Moment = CivilTime & Instant;

/** A number, its usual width, and what pads it to that. */
type Numeric = readonly [value: (time: Moment) => number, width: number, padding?: ' '];

const CONVERSION = /%([-_0^#]*)(\d*)([EO]?)([^]?)/g;
const WIDEST = 4096;

const twelveHour = ({ hour }: Moment): number => hour % 12 || 12;
const fromMonday = ({ weekday }: Moment): number => (weekday + 6) % 7;

/** ISO 8601 puts a week in the year that has its Thursday. */
function isoWeek(time: Moment): { year: number; week: number } {
  const thursday = daysAt(time.year, time.month, time.day) - fromMonday(time) + 3;
  const { year } = dateAt(thursday);
  return { year, week: Math.floor((thursday - daysAt(year, 0, 1)) / 7) + 1 };
}

const NUMBERS: Readonly<Partial<Record<string, Numeric>>> = {
  C: [({ year }) => Math.floor(year / 100), 2],
  d: [({ day }) => day, 2],
  e: [({ day }) => day, 2, ' '],
  g: [(time) => modulo(isoWeek(time).year, 100), 2],
  G: [(time) => isoWeek(time).year, 1],
  H: [({ hour }) => hour, 2],
  I: [twelveHour, 2],
  j: [({ yearDay }) => yearDay + 1, 3],
  k: [({ hour }) => hour, 2, ' '],
  l: [twelveHour, 2, ' '],
  m: [({ month }) => month + 1, 2],
  M: [({ minute }) => minute, 2],
  s: [({ seconds }) => seconds, 1, ' '],
  S: [({ second }) => second, 2],
  u: [(time) => fromMonday(time) + 1, 1],
  U: [({ yearDay, weekday }) => Math.floor((yearDay + 7 - weekday) / 7), 2],
  V: [(time) => isoWeek(time).week, 2],
  w: [({ weekday }) => weekday, 1],
  W: [(time) => Math.floor((time.yearDay + 7 - fromMonday(time)) / 7), 2],
  y: [({ year }) => modulo(year, 100), 2],
  Y: [({ year }) => year, 1],
};

const monthAbbreviation = ({ month }: Moment): string | undefined => MONTHS[month]?.slice(0, 3);

const WORDS: Readonly<Partial<Record<string, (time: Moment) => string | undefined>>> = {
  a: ({ weekday }) => WEEKDAYS[weekday]?.slice(0, 3),
  A: ({ weekday }) => WEEKDAYS[weekday],
  b: monthAbbreviation,
  B: ({ month }) => MONTHS[month],
  h: monthAbbreviation,
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  t: () => '\t',
  Z: ({ abbreviation }) => abbreviation,
  '%': () => '%',
};

/** zsh's own conversions, which take no flag but `-`. */
const EXTENSIONS: Readonly<Partial<Record<string, (time: Moment) => string | number>>> = {
  f: ({ day }) => day,
  K: ({ hour }) => hour,
  L: twelveHour,
  N: ({ nanoseconds }) => fraction(nanoseconds, 9),
};

/** Rounds, but never up into the next second. */
function fraction(nanoseconds: number, digits: number): string {
  if (digits === 0) return '';
  return String(Math.min(Math.round(nanoseconds / 10 ** (9 - digits)), 10 ** digits - 1)).padStart(
    digits,
    '0',
  );
}

function padNumber(value: number, flags: string, width: number, [, usual, padding]: Numeric): string {
  const flag = flags.replace(/[#^]/g, '').slice(-1);
  if (flag === '-') return String(value).padStart(width);
  if (flag === '_' || (flag === '' && padding === ' ')) return String(value).padStart(Math.max(width, usual));
  const sign = value < 0 ? '-' : '';
  return sign + String(Math.abs(value)).padStart(Math.max(width, usual) - sign.length, '0');
}

function offsetFromUtc({ offset }: Moment, flags: string, width: number): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = Math.floor(minutes / 60) * 100 + (minutes % 60);
  return padText(offset < 0 ? '-' : '+', flags, width) + padNumber(digits, flags, width, [() => digits, 4]);
}

const padText = (text: string, flags: string, width: number): string =>
  text.padStart(width, /0[#^]*$/.test(flags) ? '0' : ' ');

function changeCase(text: string, letter: string, flags: string): string {
  if (letter === 'P' || (flags.includes('#') && 'pZ'.includes(letter))) return text.toLowerCase();
  return flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter)) ? text.toUpperCase() : text;
}

const takesModifier = (modifier: string, letter: string): boolean =>
  modifier === '' || !(modifier === 'E' ? 'aAbBdDeFgGhHIjklmMSUVwW' : 'aAcDFxXY').includes(letter);

function convert(
  time: Moment,
  written: string,
  flags: string,
  size: string,
  modifier: string,
  letter: string,
): string {
  if (letter === '') return '%';
  if (letter === '.' && (size === '' || !/[_^#]/.test(flags)))
    return fraction(
      time.nanoseconds,
      size === '' ? (flags.includes('0') ? 0 : 3) : Math.min(Number(size), 9),
    );
  const extension = written === `%${letter}` || written === `%-${letter}` ? EXTENSIONS[letter] : undefined;
  if (extension) return String(extension(time));
  const width = Math.min(Number(size), WIDEST);
  if (!takesModifier(modifier, letter)) return padText(changeCase(written, '?', flags), flags, width);
  const numeric = NUMBERS[letter];
  // zsh drops this zero only in the first years of the twentieth century.
  if (numeric)
    return padNumber(numeric[0](time), written === '%-y' && time.year > 1909 ? '' : flags, width, numeric);
  if (letter === 'z') return offsetFromUtc(time, flags, width);
  const composite = COMPOSITES[letter];
  const text = composite === undefined ? (WORDS[letter]?.(time) ?? written) : expand(composite, time);
  return padText(changeCase(text, letter, flags), flags, width);
}

function expand(format: string, time: Moment): string {
  return format.replace(
    CONVERSION,
    (written, flags: string, size: string, modifier: string, letter: string) =>
      convert(time, written, flags, size, modifier, letter),
  );
}

/** Formats a moment as the GNU C library does in the C locale, with zsh's `%f`, `%K`, `%L`, `%N` and `%.`. */
export function strftime(format: string, instant: Instant, zone: TimeZone): string {
  return expand(format, { ...toCivil(instant.seconds, zone), ...instant });
}
