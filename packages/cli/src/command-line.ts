import { readFileSync } from 'node:fs';
import { decode } from '@zshkit/core/internal';

const COMMAND_LINE = '/proc/self/cmdline';

function rawWords(): string[] {
  try {
    const text = readFileSync(COMMAND_LINE, 'utf8');
    return (text.includes('\ufffd') ? decode(readFileSync(COMMAND_LINE)) : text).split('\0').slice(0, -1);
  } catch {
    return [];
  }
}

/**
 * The command's name as it was typed, and then its arguments. Node makes the name absolute and replaces invalid
 * UTF-8, but Linux keeps both as they were.
 */
export function commandLine(): string[] {
  const known = process.argv.slice(1);
  const raw = rawWords();
  // Node's own name and flags come first. A changed process title blanks all that follows it.
  return raw.length > known.length && raw[1] !== '' ? raw.slice(-known.length) : known;
}
