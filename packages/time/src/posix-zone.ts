import { dateAt, DAY, daysAt, modulo, type TimeZone, weekdayOf } from './calendar';

const NAME = '([A-Za-z]{3,}|<[-+A-Za-z\\d]{3,}>)';
const TIME = '([-+]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${TIME})?`;
const RULE = new RegExp(`^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?`);

function secondsIn(time: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(':').map((part) => Math.abs(Number(part)));
  return (time.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** The day that `Jn`, `n` or `Mmonth.week.weekday` names in a year. */
function dayOfChange(date: string, year: number): number {
  if (!date.startsWith('M')) {
    if (!date.startsWith('J')) return daysAt(year, 0, Number(date) + 1);
    // This form never counts 29 February.
    const day = Number(date.slice(1));
    return day < 60 ? daysAt(year, 0, day) : daysAt(year, 2, day - 59);
  }
  const [month = 1, week = 1, weekday = 0] = date.slice(1).split('.').map(Number);
  const first = daysAt(year, month - 1, 1);
  const day = first + modulo(weekday - weekdayOf(first), 7) + 7 * (week - 1);
  return day < daysAt(year, month, 1) ? day : day - 7;
}

const bare = (name: string): string => name.replace(/[<>]/g, '');

/** A zone as POSIX spells one: `EST5`, or `CET-1CEST,M3.5.0,M10.5.0/3`. */
export function posixZone(text: string): TimeZone | undefined {
  const match = RULE.exec(text);
  if (!match) return undefined;
  const [, name = '', west = '', summerName, summerWest] = match;
  const [startDate = 'M3.2.0', startTime = '2', endDate = 'M11.1.0', endTime = '2'] = match.slice(5);
  const winter = { offset: 0 - secondsIn(west), abbreviation: bare(name) };
  if (summerName === undefined) return () => winter;
  const offset = summerWest === undefined ? winter.offset + 3600 : 0 - secondsIn(summerWest);
  const summer = { offset, abbreviation: bare(summerName) };
  return (seconds) => {
    // The C library applies no rule before 1970.
    const year = Math.max(dateAt(Math.floor(seconds / DAY)).year, 1970);
    const start = dayOfChange(startDate, year) * DAY + secondsIn(startTime) - winter.offset;
    const end = dayOfChange(endDate, year) * DAY + secondsIn(endTime) - summer.offset;
    const inSummer = start > end ? seconds < end || seconds >= start : seconds >= start && seconds < end;
    return inSummer ? summer : winter;
  };
}
