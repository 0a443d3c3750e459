import type { TimeZone, ZoneState } from './calendar';
import { posixZone } from './posix-zone';

const HEADER = 44;
const TYPE_SIZE = 6;

const textOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

interface Block {
  readonly changes: number;
  readonly types: number;
  readonly end: number;
}

function blockAt(view: DataView, start: number, timeSize: number): Block {
  const count = (index: number): number => view.getUint32(start + 20 + 4 * index);
  const [changes, types] = [count(3), count(4)];
  const size = changes * (timeSize + 1) + types * TYPE_SIZE + count(5) + count(2) * (timeSize + 4);
  return { changes, types, end: start + HEADER + size + count(0) + count(1) };
}

function read(bytes: Uint8Array): TimeZone {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The first block repeats the second with 32-bit times.
  const start = blockAt(view, 0, 4).end;
  const { changes, types, end } = blockAt(view, start, 8);
  if (end > bytes.length) throw new RangeError('zone file is cut short');
  const indicesAt = start + HEADER + changes * 8;
  const typesAt = indicesAt + changes;
  const names = textOf(bytes.subarray(typesAt + types * TYPE_SIZE, end));
  const stateOf = (type: number): ZoneState => {
    const at = typesAt + type * TYPE_SIZE;
    const name = view.getUint8(at + 5);
    return { offset: view.getInt32(at), abbreviation: names.slice(name, names.indexOf('\0', name)) };
  };
  const times = Array.from({ length: changes }, (_, at) => Number(view.getBigInt64(start + HEADER + at * 8)));
  const states = Array.from(bytes.subarray(indicesAt, typesAt), stateOf);
  const [first, later] = [stateOf(0), posixZone(textOf(bytes.subarray(end + 1)))];
  return (seconds) => {
    const at = times.findLastIndex((time) => time <= seconds);
    return later && at === changes - 1 ? later(seconds) : (states[at] ?? first);
  };
}

/** A zone from a file of the time zone database (RFC 8536, version 2 or later). */
export function zoneFromFile(bytes: Uint8Array): TimeZone | undefined {
  if (textOf(bytes.subarray(0, 4)) !== 'TZif' || bytes[4] === 0) return undefined;
  try {
    return read(bytes);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
