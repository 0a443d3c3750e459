import { decodeText, type FileSystem, type Zsh } from '@zshkit/core';
import { BOOLEANS, NUMBERS, STRINGS } from './names';

/** A terminal's capabilities. A standard one that it lacks is there, as `undefined`. */
export type Entry = ReadonlyMap<string, boolean | number | string | undefined>;

const SYSTEM_FOLDERS = ['/etc/terminfo', '/lib/terminfo', '/usr/share/terminfo'];
const LARGEST_ENTRY = 32_768;
/** By magic number, the bytes in a number. */
const NUMBER_SIZES = new Map([
  [0o432, 2],
  [0o1036, 4],
]);

const namesIn = (list: string): string[] => list.trim().split(/\s+/);

/** Reads the format of term(5). */
function parse(bytes: Uint8Array): Entry | undefined {
  const view = new DataView(bytes.buffer);
  const short = (at: number): number => view.getInt16(at, true);
  const size = NUMBER_SIZES.get(short(0));
  if (size === undefined) return undefined;
  const booleansAt = 12 + short(2);
  const numbersAt = (booleansAt + short(4) + 1) & ~1;
  const offsetsAt = numbersAt + short(6) * size;
  const tableAt = offsetsAt + short(8) * 2;
  const entry = new Map<string, boolean | number | string | undefined>();
  namesIn(BOOLEANS).forEach((name, at) => entry.set(name, at < short(4) && bytes[booleansAt + at] === 1));
  namesIn(NUMBERS).forEach((name, at) => {
    const place = numbersAt + at * size;
    const value = at >= short(6) ? -1 : size === 2 ? short(place) : view.getInt32(place, true);
    entry.set(name, value < 0 ? undefined : value);
  });
  namesIn(STRINGS).forEach((name, at) => {
    const start = tableAt + (at < short(8) ? short(offsetsAt + at * 2) : -1);
    entry.set(name, start < tableAt ? undefined : decodeText(bytes.subarray(start, bytes.indexOf(0, start))));
  });
  return entry;
}

function readEntry(files: FileSystem, path: string): Entry | undefined {
  try {
    const status = files.stat(path, true);
    if (status?.kind !== 'file' || status.size > LARGEST_ENTRY) return undefined;
    const [stream, bytes] = [files.open(path, { read: true }), new Uint8Array(status.size)];
    try {
      return stream.read(bytes) === bytes.length ? parse(bytes) : undefined;
    } finally {
      stream.close();
    }
  } catch (error) {
    // A file that is cut short, or that the host will not give, describes no terminal.
    if (error instanceof RangeError || (error instanceof Error && 'code' in error && error.code !== 'limit'))
      return undefined;
    throw error;
  }
}

function scalar(zsh: Zsh, name: string): string {
  const value = zsh.params.get(name);
  return typeof value === 'string' ? value : '';
}

function find(zsh: Zsh, terminal: string): Entry | undefined {
  const { files } = zsh.host;
  if (!files || !/^[^./][^/]*$/.test(terminal)) return undefined;
  const own = [
    scalar(zsh, 'TERMINFO'),
    `${scalar(zsh, 'HOME')}/.terminfo`,
    ...scalar(zsh, 'TERMINFO_DIRS').split(':'),
  ];
  for (const folder of [...own.filter(Boolean), ...SYSTEM_FOLDERS]) {
    for (const group of [terminal.charAt(0), terminal.charCodeAt(0).toString(16)]) {
      const entry = readEntry(files, zsh.resolvePath(`${folder}/${group}/${terminal}`));
      if (entry) return entry;
    }
  }
  return undefined;
}

const lastEntries = new WeakMap<Zsh, { readonly terminal: string; readonly entry: Entry | undefined }>();

/** The entry for `$TERM`, if the host lets the database be read. */
export function entryOf(zsh: Zsh): Entry | undefined {
  const terminal = scalar(zsh, 'TERM');
  const last = lastEntries.get(zsh);
  if (last?.terminal === terminal) return last.entry;
  const entry = find(zsh, terminal);
  lastEntries.set(zsh, { terminal, entry });
  return entry;
}
