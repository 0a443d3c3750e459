import type { Modifier, ModifierSubstitution, WordPart } from '../tree';
import { Rejection, type Cursor } from './cursor';
import { readDelimited } from './flags';
import { readParts } from './parts';
import { UNQUOTED, type Quoting } from './quoting';

const NAMES = 'aAcehlPqQrsStu&';
const DIGITS = /\d+/y;

type Repetition = Pick<Modifier, 'global' | 'repeat' | 'eachWord'>;

/** Reads modifiers up to the first thing that is none. Only `counted` ones take digits, as in `${name:h2}`. */
export function readModifiers(
  cursor: Cursor,
  quoting: Quoting,
  counted: boolean,
  names = NAMES,
): Modifier[] | Rejection {
  const modifiers: Modifier[] = [];
  for (let start = cursor.pos; cursor.eat(':'); start = cursor.pos) {
    const repetition = readRepetition(cursor);
    if (!cursor.sees(names)) {
      cursor.pos = start;
      break;
    }
    const name = cursor.takeTo(cursor.pos + 1);
    const digits = counted && (name === 'h' || name === 't') ? cursor.match(DIGITS) : '';
    const substitution = name === 's' || name === 'S' ? readSubstitution(cursor, quoting) : undefined;
    if (substitution instanceof Rejection) return substitution;
    const count = digits === '' ? undefined : Number(digits);
    modifiers.push({
      type: 'Modifier',
      name,
      count,
      ...repetition,
      substitution,
      span: cursor.spanFrom(start),
    });
  }
  return modifiers;
}

/** The modifiers of a glob qualifier or a history reference, which has a few of its own. */
export function readStandaloneModifiers(cursor: Cursor): Modifier[] | Rejection {
  const read = readModifiers(cursor, { doubleQuote: 'ordinary', quoted: true }, true, `${NAMES}Gpx`);
  if (read instanceof Rejection) return read;
  return read.flatMap((modifier, index) => {
    if (modifier.name === 'G' && index > 0) return [];
    return read[index + 1]?.name === 'G' ? { ...modifier, global: true } : modifier;
  });
}

function readRepetition(cursor: Cursor): Repetition {
  let global = false;
  let repeat: Modifier['repeat'];
  let eachWord: Modifier['eachWord'];
  for (;;) {
    if (cursor.eat('g')) global = true;
    else if (cursor.eat('f')) repeat = true;
    else if (cursor.eat('w')) eachWord = true;
    else if (cursor.eat('F')) repeat = readDelimited(cursor);
    else if (cursor.eat('W')) eachWord = readDelimited(cursor);
    else return { global, repeat, eachWord };
  }
}

function readSubstitution(cursor: Cursor, outer: Quoting): ModifierSubstitution | Rejection {
  const start = cursor.pos;
  if (cursor.peek() === '') return new Rejection();
  const delimiter = String.fromCodePoint(cursor.input.text.codePointAt(start) ?? 0);
  const from = readSide(cursor, delimiter, outer);
  if (!atDelimiter(cursor, delimiter)) return new Rejection();
  const to = readSide(cursor, delimiter, outer).flatMap(exposeAmpersands);
  if (atDelimiter(cursor, delimiter)) cursor.pos += delimiter.length;
  return { from, to, span: cursor.spanFrom(start) };
}

function atDelimiter({ input, pos, end }: Cursor, delimiter: string): boolean {
  return pos < end && input.text.startsWith(delimiter, pos);
}

/** Reads from one delimiter to the next. A backslash protects any character, even in double quotes. */
function readSide(cursor: Cursor, delimiter: string, outer: Quoting): WordPart[] {
  const start = (cursor.pos += delimiter.length);
  const stop = outer.doubleQuote === 'closes' ? '"' : '';
  while (cursor.peek() !== '' && cursor.peek() !== stop && !atDelimiter(cursor, delimiter)) {
    cursor.takeTo(cursor.pos + (cursor.peek() === '\\' ? 2 : 1));
  }
  const end = cursor.pos;
  cursor.pos = start;
  const side = cursor.cut(end);
  const quoting = outer.quoted ? { doubleQuote: outer.doubleQuote, quoted: true } : UNQUOTED;
  cursor.input.enter(start);
  return cursor.input.leave(
    cursor.input.attempt(
      () => readParts(side, quoting),
      (error) => [cursor.bad(start, error.message)],
    ),
  );
}

/** Only a backslash keeps `&` from standing for the matched text; quotes do not. */
function exposeAmpersands(part: WordPart): WordPart[] {
  if (part.type !== 'Quoted' || part.style !== 'single' || !part.text.includes('&')) return [part];
  return part.text
    .split(/(&)/)
    .map((text) => (text === '&' ? { type: 'Literal', text, span: part.span } : { ...part, text }));
}
