import type { Runtime } from '../runtime/runtime';
import { codeOf, encode, explode, isRawByte } from '../text/bytes';
import { isPrintable } from '../text/width';
import { keyName, replaceUnprintable, unicodeEscape } from './visible';

/** `(q)` to `(qqqq)`, `(q-)`, `(q+)`, what `typeset` and XTRACE print, and `(b)`. */
export type QuoteStyle =
  'backslash' | 'single' | 'double' | 'dollar' | 'minimal' | 'readable' | 'output' | 'pattern';

const SPECIAL = /[\0\t\n "#$&'()*;<=>?[\\\]^`{|}~]/;
const PLAIN_ASCII = /^[ -~]*$/;
const LETTER_ESCAPES = 'abtnvfr';

const isSpecialCode = Uint8Array.from(
  { length: 0x80 },
  (_, code) => +SPECIAL.test(String.fromCharCode(code)),
);

/** `!` is special only where history expansion could see it. */
const bangIsSpecial = ({ options }: Runtime): boolean => options.interactive && options.bangHist;

const hasSpecial = (runtime: Runtime, text: string): boolean =>
  SPECIAL.test(text) || (bangIsSpecial(runtime) && text.includes('!'));

/** Whether the character at `at` would mean something if it were left bare. */
function needsQuoting(runtime: Runtime, text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code === 0x21) return bangIsSpecial(runtime);
  if (code >= 0x80 || isSpecialCode[code] === 0) return false;
  if (at === 0 || (code !== 0x3d && code !== 0x7e)) return true;
  const { magicEqualSubst, extendedGlob } = runtime.options;
  return (code === 0x7e && extendedGlob) || (magicEqualSubst && '=:'.includes(text.charAt(at - 1)));
}

/** An unprintable character as `$'...'` spells it. A digit after NUL calls for the long form. */
function byteEscapes(character: string, next: string): string {
  const code = character.charCodeAt(0);
  if (code === 0 && !/[0-7]/.test(next)) return '\\0';
  if (code >= 7 && code <= 13) return `\\${LETTER_ESCAPES.charAt(code - 7)}`;
  return Array.from(encode(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
}

function withBackslashes(runtime: Runtime, source: string): string {
  if (source === '') return "''";
  const text = runtime.multibyte ? source : explode(source);
  let quoted = '';
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    const end = code > 0xffff ? at + 2 : at + 1;
    if (!isPrintable(code)) {
      quoted += `${text.slice(start, at)}$'${byteEscapes(text.slice(at, end), text.charAt(end))}'`;
      start = end;
    } else if (needsQuoting(runtime, text, at)) {
      quoted += `${text.slice(start, at)}\\`;
      start = at;
    }
    at = end - 1;
  }
  return quoted + text.slice(start);
}

function inSingleQuotes(runtime: Runtime, text: string): string {
  return `'${text.replaceAll("'", runtime.options.rcQuotes ? "''" : "'\\''")}'`;
}

function inDoubleQuotes(runtime: Runtime, text: string): string {
  return `"${text.replace(bangIsSpecial(runtime) ? /["$\\`!]/g : /["$\\`]/g, '\\$&')}"`;
}

function inDollarQuotes(runtime: Runtime, source: string): string {
  const text = runtime.multibyte ? source : explode(source);
  const body = text.replace(/[^ "-&(-[\]-~]/gu, (character, at: number) => {
    if (!isPrintable(character.codePointAt(0) ?? 0)) return byteEscapes(character, text.charAt(at + 1));
    const special = character === '!' ? runtime.options.bangHist : character < '\x80';
    return special ? `\\${character}` : character;
  });
  return `$'${body}'`;
}

/** Quotes only the stretches between single quotes that need it. */
function minimally(runtime: Runtime, text: string): string {
  if (text === '') return "''";
  let quoted = '';
  let start = 0;
  let open = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] !== "'") open ||= needsQuoting(runtime, text, at);
    else if (!open || !runtime.options.rcQuotes) {
      quoted += open ? `'${text.slice(start, at)}'\\'` : `${text.slice(start, at)}\\'`;
      start = at + 1;
      open = false;
    } else {
      // Under RC_QUOTES an open quote stays open. What came before the first special character holds no quote.
      return quoted + inSingleQuotes(runtime, text.slice(start));
    }
  }
  return quoted + (open ? `'${text.slice(start)}'` : text.slice(start));
}

/**
 * zsh's spelling, except where that would not read back: it leaves a final `\` or `'` of a key's name bare,
 * and names U+0080 to U+009F as if they were bytes.
 */
function readableEscape(codePoint: number): string {
  if (codeOf(codePoint) >= 0x80 && !isRawByte(codePoint)) return unicodeEscape(codePoint);
  return keyName(codePoint, '\\C-').replace(/[\\']$/, '\\$&');
}

function readably(runtime: Runtime, text: string): string {
  if (text === '') return "''";
  if (!PLAIN_ASCII.test(text)) {
    const escaped = text.replace(/[\\']/g, '\\$&');
    const shown = replaceUnprintable(runtime, escaped, readableEscape);
    if (shown !== escaped) return `$'${shown}'`;
  }
  if (!hasSpecial(runtime, text)) return text;
  if (runtime.options.rcQuotes) return inSingleQuotes(runtime, text);
  return text.replace(/[^']+|'/g, (run) => (run === "'" ? "\\'" : `'${run}'`));
}

const styles: Record<QuoteStyle, (runtime: Runtime, text: string) => string> = {
  backslash: withBackslashes,
  single: inSingleQuotes,
  double: inDoubleQuotes,
  dollar: inDollarQuotes,
  minimal: minimally,
  readable: readably,
  output: readably,
  pattern: (_, text) => text.replace(/[#()*<>?[\\\]^|~]/g, '\\$&'),
};

export const QUOTE_STYLES = Object.keys(styles);

/** Quotes text so that the shell reads it back as one word, unchanged. */
export function quote(runtime: Runtime, text: string, style: QuoteStyle): string {
  runtime.budget.allocatePieces(text);
  const quoted = styles[style](runtime, text);
  runtime.budget.checkString(quoted.length);
  return quoted;
}
