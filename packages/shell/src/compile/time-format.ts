import type { Usage } from '../process/stopwatch';

const DURATIONS: Readonly<Record<string, keyof Usage>> = { U: 'user', S: 'system', E: 'elapsed' };
const UNITS: Readonly<Record<string, number>> = { m: 1e3, u: 1e6, n: 1e9 };
const COUNTS: Readonly<Record<string, keyof Usage>> = {
  M: 'peakMemory',
  F: 'majorFaults',
  R: 'minorFaults',
  W: 'swaps',
  I: 'inputs',
  O: 'outputs',
  r: 'messagesReceived',
  s: 'messagesSent',
  k: 'signals',
  w: 'waits',
  c: 'preemptions',
};
/** The averages of memory, which Linux and macOS always give as 0. */
const AVERAGES = 'XDK';

function clockTime(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const rest = seconds % 60;
  if (hours > 0) return `${hours}:${String(minutes).padStart(2, '0')}:${rest.toFixed(2).padStart(5, '0')}`;
  return minutes > 0 ? `${minutes}:${rest.toFixed(2).padStart(5, '0')}` : rest.toFixed(3);
}

function duration(seconds: number, unit: string): string {
  if (unit === '*') return clockTime(seconds);
  const scale = UNITS[unit];
  return scale
    ? `${Math.round(Math.round(seconds * 1e6) * (scale / 1e6))}${unit}s`
    : `${seconds.toFixed(2)}s`;
}

function escapeText(letter: string, job: string, usage: Usage): string {
  const { user = 0, system = 0, elapsed = 0 } = usage;
  const count = COUNTS[letter];
  if (count) return String(usage[count] ?? 0);
  if (letter === 'P') return `${Math.floor((100 * (user + system)) / (elapsed || 1))}%`;
  if (letter === 'J') return job;
  if (letter === '' || letter === '%') return letter;
  return AVERAGES.includes(letter) ? '0' : `%${letter}`;
}

/** Expands `$TIMEFMT`. */
export function formatUsage(format: string, job: string, usage: Usage): string {
  return format.replace(
    /%(?:([*mun]?)([USE])|(.?))/gs,
    (_, unit: string, letter?: string, other?: string) => {
      const field = DURATIONS[letter ?? ''];
      return field ? duration(usage[field] ?? 0, unit) : escapeText(other ?? '', job, usage);
    },
  );
}
