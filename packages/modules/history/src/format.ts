// zsh's history file. Its bytes are handled as strings of one character each, so that none is ever altered.
import { decodeText, encodeText } from '@zshkit/core';

export interface Stored {
  readonly text: string;
  readonly start: number | undefined;
  readonly elapsed: number;
}

const META = '\x83';
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const TIMES = /^: *(\d+):(-?\d+);/;
const CHUNK = 8192;

export function toBinary(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)) as string;
  return binary;
}

export function fromBinary(binary: string): Uint8Array {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

const flip = (byte: string): string => String.fromCharCode(byte.charCodeAt(0) ^ 0x20);
const escapeBytes = (binary: string): string => binary.replace(/[\0\x83-\xa2]/g, (byte) => META + flip(byte));

/** Another program may have written plain UTF-8, which shows in bytes that zsh would have escaped. */
function unescapeBytes(binary: string): string {
  if (/[\x84-\xa2]|\x83(?![ \x80-\x82\xa3-\xbf])/.test(binary)) return binary;
  return binary.replace(/\x83(.)/gs, (_, byte: string) => flip(byte));
}

/** One entry's lines, with the last newline. */
export function formatRecord({ text, start, elapsed }: Stored): string {
  const body = escapeBytes(toBinary(encodeText(text))).replaceAll('\n', '\\\n');
  const prefix = start === undefined ? (body.startsWith(':') ? '\\' : '') : `: ${start}:${elapsed};`;
  // A last backslash would join the next entry to this one.
  return `${prefix}${body}${/\\ *$/.test(body) ? ' ' : ''}\n`;
}

/** Whether an editor has saved the file with CR LF, as its first line shows. */
export const hasCarriageReturns = (content: string): boolean => content[content.indexOf('\n') - 1] === '\r';

/** What must be added to a file that a crash has cut short, so that the next entry stands alone. */
export function missingEnd(content: string): string {
  if (content === '') return '';
  if (content.endsWith('\n')) return content.endsWith('\\\n') ? '\n' : '';
  return content.endsWith('\\') ? ' \n' : '\n';
}

export function countRecords(content: string): number {
  let count = 0;
  for (let at = 0; (at = content.indexOf('\n', at) + 1) > 0;) if (content[at - 2] !== '\\') count++;
  return count;
}

/** Cuts a file into the lines of each entry. Joined, they are the file again. */
export function splitRecords(content: string, crlf = hasCarriageReturns(content)): string[] {
  const records: string[] = [];
  for (let start = 0, end = 0; end < content.length;) {
    end = content.indexOf('\n', end) + 1 || content.length;
    const continues = content.endsWith('\\\n', end) || (crlf && content.endsWith('\\\r\n', end));
    if (!continues || end === content.length) records.push(content.slice(start, (start = end)));
  }
  return records;
}

/** `undefined` for an empty line, and for one that is damaged: zsh never writes a null byte. */
export function parseRecord(record: string, crlf: boolean): Stored | undefined {
  const lines = (crlf ? record.replaceAll('\r\n', '\n') : record).replace(BYTE_ORDER_MARK, '');
  const joined = lines
    .replace(/\\?\n$/, '')
    .replace(/(\\ *) $/, '$1')
    .replaceAll('\\\n', '\n');
  const times = TIMES.exec(joined);
  const body = times ? joined.slice(times[0].length) : joined.replace(/^\\:/, ':');
  if (body === '' || record.includes('\0')) return undefined;
  const text = /[\x80-\xff]/.test(body) ? decodeText(fromBinary(unescapeBytes(body))) : body;
  return { text, start: times ? Number(times[1]) : undefined, elapsed: Math.max(Number(times?.[2] ?? 0), 0) };
}
