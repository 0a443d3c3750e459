// Node replaces invalid UTF-8 in arguments and the environment. Linux keeps the bytes under /proc.
import { readFileSync } from 'node:fs';
import { decode } from '@zshkit/core/internal';

function readStrings(file: string): string[] | undefined {
  try {
    return decode(readFileSync(file)).split('\0').slice(0, -1);
  } catch {
    return undefined;
  }
}

/** The command's name as it was typed, and then its arguments. */
export function commandLine(): string[] {
  const known = process.argv.slice(1);
  const raw = readStrings('/proc/self/cmdline');
  // Node's own name and flags come first. A changed process title overwrites everything.
  return raw && raw.length > known.length && raw[1] !== '' ? raw.slice(-known.length) : known;
}

export function environment(): Map<string, string> {
  const entries =
    readStrings('/proc/self/environ') ?? Object.entries(process.env).map((entry) => entry.join('='));
  const variables = new Map<string, string>();
  for (const entry of entries) {
    const at = entry.indexOf('=');
    if (at > 0) variables.set(entry.slice(0, at), entry.slice(at + 1));
  }
  return variables;
}
