/** A moment, counted from the start of 1970 in UTC. */
export interface Instant {
  readonly seconds: number;
  readonly nanoseconds: number;
}

export interface ZoneState {
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly abbreviation: string;
}

/** What a time zone's clocks showed at a moment. */
export type TimeZone = (seconds: number) => ZoneState;

/** A date and time on the wall. Months, days of the year and weekdays (from Sunday) count from 0. */
export interface CivilTime extends ZoneState {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly weekday: number;
  readonly yearDay: number;
}

export const DAY = 86_400;
export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
// prettier-ignore
export const MONTHS = [
  'January', 'February', 'March', 'April', 'May', 'June',
  'July', 'August', 'September', 'October', 'November', 'December',
];

/** The conversions that stand for others, in the C locale. */
export const COMPOSITES: Readonly<Partial<Record<string, string>>> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

// The calendar repeats every 400 years, which lets `Date` serve for years far beyond its range.
const CYCLE_YEARS = 400;
const CYCLE_DAYS = 146_097;

export const modulo = (a: number, b: number): number => ((a % b) + b) % b;

export const weekdayOf = (days: number): number => modulo(days + 4, 7);

/** Days since 1970. A month or day out of range carries over. */
export function daysAt(year: number, month: number, day: number): number {
  const cycles = Math.floor((year - 2000) / CYCLE_YEARS);
  return Date.UTC(year - cycles * CYCLE_YEARS, month, day) / (DAY * 1000) + cycles * CYCLE_DAYS;
}

export function dateAt(days: number): Pick<CivilTime, 'year' | 'month' | 'day'> {
  const cycles = Math.floor(days / CYCLE_DAYS);
  const date = new Date((days - cycles * CYCLE_DAYS) * DAY * 1000);
  return {
    year: date.getUTCFullYear() + cycles * CYCLE_YEARS,
    month: date.getUTCMonth(),
    day: date.getUTCDate(),
  };
}

export function toCivil(seconds: number, zone: TimeZone): CivilTime {
  const { offset, abbreviation } = zone(seconds);
  const days = Math.floor((seconds + offset) / DAY);
  const time = modulo(seconds + offset, DAY);
  const { year, month, day } = dateAt(days);
  const [hour, minute, second] = [Math.floor(time / 3600), Math.floor(time / 60) % 60, time % 60];
  const yearDay = days - daysAt(year, 0, 1);
  return { year, month, day, hour, minute, second, weekday: weekdayOf(days), yearDay, offset, abbreviation };
}

/** The moment at which the wall showed `local`. A time that came twice, or never, is read by the earlier offset. */
export function fromLocal(local: number, zone: TimeZone): number {
  const [before, after] = [zone(local - DAY).offset, zone(local + DAY).offset];
  const fits = (offset: number): boolean => zone(local - offset).offset === offset;
  return local - (fits(before) || !fits(after) ? before : after);
}

declare const performance: { readonly timeOrigin: number; now(): number };

export function now(): Instant {
  // The fine clock stands still while the machine sleeps, so it counts only while the coarse one agrees with it.
  const [coarse, fine] = [Date.now(), performance.timeOrigin + performance.now()];
  const milliseconds = Math.abs(fine - coarse) < 5 ? fine : coarse;
  return { seconds: Math.floor(milliseconds / 1000), nanoseconds: Math.floor((milliseconds % 1000) * 1e6) };
}
