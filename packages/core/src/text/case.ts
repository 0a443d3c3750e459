import type { Runtime } from '../runtime/runtime';
import { WORD_BYTES } from '../runtime/storage';
import { isAscii } from './bytes';

/** C maps one character to one, so `ß`, whose capital is `SS`, stays as it is. */
function mapCharacters(text: string, convert: (character: string) => string): string {
  return text.replace(/\p{Cased}/gu, (character) => {
    const converted = convert(character);
    if (converted.length === character.length) return converted;
    return character === 'İ' ? 'i' : character;
  });
}

function convertCase(runtime: Runtime, text: string, convert: (text: string) => string): string {
  if (isAscii(text)) return convert(text);
  runtime.budget.allocate(text.length * WORD_BYTES);
  return runtime.multibyte ? mapCharacters(text, convert) : text.replace(/[a-z]+/gi, convert);
}

const upper = (text: string): string => text.toUpperCase();
const lower = (text: string): string => text.toLowerCase();

export const toUpper = (runtime: Runtime, text: string): string => convertCase(runtime, text, upper);
export const toLower = (runtime: Runtime, text: string): string => convertCase(runtime, text, lower);

const ASCII_WORD = /([a-z\d])([a-z\d]*)/gi;
const unicodeWord = (): RegExp => /([\p{Alphabetic}\p{Nd}])([\p{Alphabetic}\p{Nd}\p{Mn}]*)/gu;

/** A word is a run of letters and digits. */
export function capitalize(runtime: Runtime, text: string): string {
  runtime.budget.allocatePieces(text);
  const word = runtime.multibyte && !isAscii(text) ? unicodeWord() : ASCII_WORD;
  return text.replace(
    word,
    (_, first: string, rest: string) => toUpper(runtime, first) + toLower(runtime, rest),
  );
}
