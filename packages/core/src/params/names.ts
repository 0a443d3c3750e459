import type { Runtime } from '../runtime/runtime';
import { isAscii } from '../text/bytes';

const PLAIN = /^[A-Za-z_]\w*$/;
const DIGITS = /^\d+$/;
/** `name`, `name.`, `name.field`, `.space` and `.space.name`, where the last may be all digits. */
const DOTTED = /^(?:(?!\d)\w+(?:\.\w*)?|\.(?!\d)\w+(?:\.(?:\d+|(?!\d)\w+))?)$/;
const NESTED = /^\.?(?!\d)\w+(?:\.\w+)+$/;

const withAsciiLetters = (name: string): string =>
  name.replace(/[\p{L}\p{N}]/gu, (letter) => (letter < '\x80' ? letter : 'a'));

/** Whether `name` is a number, as the names of the positional parameters are. */
export const isPosition = (name: string): boolean => DIGITS.test(name);

/** Whether a script may declare or assign a parameter of this name, or it is a positional parameter's. */
export function isParameterName(runtime: Runtime, name: string): boolean {
  if (PLAIN.test(name) || isPosition(name)) return true;
  const isDotted = (text: string): boolean =>
    DOTTED.test(text) || (runtime.features.language.nestedNames && NESTED.test(text));
  if (runtime.options.posixIdentifiers) return runtime.emulation === 'ksh' && isDotted(name);
  return isDotted(runtime.multibyte && !isAscii(name) ? withAsciiLetters(name) : name);
}
