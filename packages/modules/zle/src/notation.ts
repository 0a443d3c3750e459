// Keys are strings of bytes, one character each, since a terminal sends bytes.
import { decodeText, encodeText, type Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';

export const MODULE = 'zsh/zle';

export const keysOf = (text: string): string =>
  Array.from(encodeText(text), (byte) => String.fromCharCode(byte)).join('');

export const textOf = (keys: string): string => decodeText(Uint8Array.from(keys, (key) => key.charCodeAt(0)));

export const parseKeys = (zsh: Zsh, notation: string): string => keysOf(consoleOf(zsh).decodeKeys(notation));

export const caret = (control: string): string => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`;

function showKey(key: string): string {
  const code = key.charCodeAt(0);
  if (code > 0x7f) return `\\M-${showKey(String.fromCharCode(code & 0x7f))}`;
  if (key === '\\' || key === '^') return key === '^' ? '\\^' : '\\\\\\\\';
  if (key === '\x1c') return '^\\\\\\\\';
  return code < 0x20 || code === 0x7f ? caret(key) : key.replace(/["$`]/, '\\$&');
}

/** In double quotes, as `bindkey` lists them. */
export const showKeys = (keys: string): string => `"${Array.from(keys, showKey).join('')}"`;

export function keyRange(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, at) => String.fromCharCode(first + at));
}
