import type { Runtime } from '../runtime/runtime';
import { codeOf, explode } from '../text/bytes';
import { CharacterSet, type CharacterTest, isShellClass, namedClass } from './character-set';
import { type LiveText } from './live-text';

/** The end of the `[:name:]` at `at`, or 0. */
function classEnd({ text, live }: LiveText, at: number): number {
  if (live[at] !== '[' || text[at + 1] !== ':') return 0;
  const colon = text.indexOf(':', at + 2);
  return colon > 0 && live[colon + 1] === ']' ? colon + 2 : 0;
}

/** The place of the `]` that closes a set whose members start at `at`, or -1. */
function closingBracket(word: LiveText, at: number): number {
  // A `]` that comes first is a member, unless no other follows: `[]` is empty and `[^]` is anything.
  if (word.live[at] === ']' && word.live.includes(']', at + 1)) at++;
  while (at < word.live.length && word.live[at] !== ']') at = classEnd(word, at) || at + 1;
  return at < word.live.length ? at : -1;
}

function between(low: number, high: number, multibyte: boolean): CharacterTest {
  if (multibyte) return (code) => code >= low && code <= high;
  return (code) => codeOf(code) >= codeOf(low) && codeOf(code) <= codeOf(high);
}

/** Reads the `[...]` that opens at `at`. */
export function parseBrackets(
  runtime: Runtime,
  word: LiveText,
  at: number,
  multibyte: boolean,
): { set: CharacterSet; end: number } | undefined {
  const negated = word.live[++at] === '^' || word.live[at] === '!';
  if (negated) at++;
  const close = closingBracket(word, at);
  if (close < 0) return undefined;
  const tests: CharacterTest[] = [];
  let constant = true;
  let previous: number | undefined;
  let inRange = false;
  while (at < close) {
    const end = classEnd(word, at);
    if (end > 0 && !inRange) {
      const name = word.text.slice(at + 2, end - 2);
      tests.push(namedClass(runtime, name, multibyte));
      constant &&= !isShellClass(name);
      at = end;
    } else if (word.live[at] === '-' && previous !== undefined && !inRange && at + 1 < close) {
      inRange = true;
      at++;
    } else {
      const character = String.fromCodePoint(word.text.codePointAt(at) ?? 0);
      for (const member of multibyte ? character : explode(character)) {
        const code = member.codePointAt(0) ?? 0;
        tests.push(between(inRange ? (previous ?? code) : code, code, multibyte));
        [previous, inRange] = [code, false];
      }
      at += character.length;
    }
  }
  const test: CharacterTest = (code, text, place) => tests.some((has) => has(code, text, place)) !== negated;
  return { set: new CharacterSet(test, constant), end: close + 1 };
}
