import type { FileSystem, Zsh } from '@zshkit/core';
import type { TimeZone } from './calendar';
import { posixZone } from './posix-zone';
import { zoneFromFile } from './zone-file';

const DATABASE = '/usr/share/zoneinfo';
const LOCAL_ZONE = '/etc/localtime';
const LARGEST_FILE = 1 << 16;
/** The range of `Date`, in seconds. */
const FURTHEST = 8.6e12;

function readZoneFile(files: FileSystem | undefined, path: string): TimeZone | undefined {
  try {
    const status = files?.stat(path, true);
    if (!files || status?.kind !== 'file' || status.size > LARGEST_FILE) return undefined;
    const stream = files.open(path, { read: true });
    const bytes = new Uint8Array(status.size);
    try {
      for (let size = 0, more = 1; more > 0 && size < bytes.length; size += more)
        more = stream.read(bytes.subarray(size));
    } finally {
      stream.close();
    }
    return zoneFromFile(bytes);
  } catch (error) {
    // A file that the host will not give is no zone; the engine's own data comes next.
    if (error instanceof Error && 'code' in error && error.code !== 'limit') return undefined;
    throw error;
  }
}

function namer(
  timeZone: string | undefined,
  timeZoneName: 'short' | 'longOffset',
): (seconds: number) => string {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName });
  return (seconds) =>
    format.formatToParts(Math.max(-FURTHEST, Math.min(seconds, FURTHEST)) * 1000).at(-1)?.value ?? '';
}

/** The engine knows every zone's offsets, but few abbreviations: the others come out as `+02` or `+0530`. */
function engineZone(name: string | undefined): TimeZone | undefined {
  try {
    const [offsetAt, nameAt] = [namer(name, 'longOffset'), namer(name, 'short')];
    return (seconds) => {
      const digits = offsetAt(seconds).slice(3);
      const [hours = 0, minutes = 0, rest = 0] = digits.slice(1).split(':').map(Number);
      const offset = (digits.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + rest);
      const known = nameAt(seconds);
      return { offset, abbreviation: /\d/.test(known) ? digits.replace(/:00$|:/g, '') : known };
    };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function universal(name: string): TimeZone {
  const state = { offset: 0, abbreviation: /^[a-z]{3,}/i.exec(name)?.[0] ?? '' };
  return () => state;
}

function findZone(files: FileSystem | undefined, setting: string | undefined): TimeZone {
  if (setting === undefined)
    return readZoneFile(files, LOCAL_ZONE) ?? engineZone(undefined) ?? universal('UTC');
  const name = setting.replace(/^:/, '');
  if (name === '' || name === 'UTC') return universal('UTC');
  const path = name.startsWith('/') ? name : `${DATABASE}/${name}`;
  return readZoneFile(files, path) ?? posixZone(name) ?? engineZone(name) ?? universal(name);
}

const lastZones = new WeakMap<Zsh, { readonly setting: string | undefined; readonly zone: TimeZone }>();

/** The zone that a shell's `$TZ` names. The system's database is used where the host lets it be read. */
export function zoneOf(zsh: Zsh): TimeZone {
  const value = zsh.params.get('TZ');
  const setting = typeof value === 'string' ? value : undefined;
  const last = lastZones.get(zsh);
  if (last && last.setting === setting) return last.zone;
  const zone = findZone(zsh.host.files, setting);
  lastZones.set(zsh, { setting, zone });
  return zone;
}
