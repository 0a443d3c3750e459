import { type Zsh, decodeText, defineModule, encodeText } from '@zshkit/core';
import { type Matcher, RE2JS } from 're2js';
import { RegexError, Translator } from './translate';

const CACHE_SIZE = 64;
const compiled = new Map<string, RE2JS>();

/** The text as the C library sees it: up to the first NUL, and one character for each byte in the C locale. */
function prepare(zsh: Zsh, text: string): string {
  const nul = text.indexOf('\0');
  if (nul >= 0) text = text.slice(0, nul);
  return zsh.multibyte ? text : Array.from(encodeText(text), (byte) => String.fromCharCode(byte)).join('');
}

const restore = (zsh: Zsh, text: string): string =>
  zsh.multibyte ? text : decodeText(Uint8Array.from(text, (character) => character.charCodeAt(0)));

function compile(source: string, unicode: boolean, matchCase: boolean): RE2JS {
  // The Unicode tables are slow to load, and only a subject beyond ASCII needs them.
  const key = `${+unicode}${+matchCase}${source}`;
  let expression = compiled.get(key);
  if (expression) return expression;
  const translated = new Translator(source, unicode).alternatives();
  const flags =
    RE2JS.LONGEST_MATCH |
    (matchCase ? 0 : RE2JS.CASE_INSENSITIVE) |
    (translated.includes('(?<') ? RE2JS.LOOKBEHINDS : 0);
  try {
    expression = RE2JS.compile(translated, flags);
  } catch {
    // The translation is well formed, so only its size can be at fault.
    throw new RegexError('Regular expression too big');
  }
  if (compiled.size >= CACHE_SIZE) compiled.clear();
  compiled.set(key, expression);
  return expression;
}

function setMatchParameters(zsh: Zsh, subject: string, matcher: Matcher, isAscii: boolean): void {
  const { params, options } = zsh;
  const textOf = (group: number): string => restore(zsh, matcher.group(group) ?? '');
  const groups: number[] = [];
  while (groups.length < matcher.groupCount()) groups.push(groups.length + 1);
  if (options.bashRematch) {
    params.set('BASH_REMATCH', [0, ...groups].map(textOf));
    return;
  }
  const index = (at: number, offset: number): number =>
    at < 0 ? -1 : (isAscii ? at : Array.from(subject.slice(0, at)).length) + offset - +options.kshArrays;
  params.set('MATCH', textOf(0));
  params.set('MBEGIN', index(matcher.start(), 1));
  params.set('MEND', index(matcher.end(), 0));
  if (groups.length === 0) return;
  params.set('match', groups.map(textOf));
  params.set(
    'mbegin',
    groups.map((group) => String(index(matcher.start(group), 1))),
  );
  params.set(
    'mend',
    groups.map((group) => String(index(matcher.end(group), 0))),
  );
}

function regexMatch(zsh: Zsh, [text = '', source = '']: readonly string[]): boolean {
  const subject = prepare(zsh, text);
  const isAscii = !/[^\0-\x7f]/.test(subject);
  let expression: RE2JS;
  try {
    expression = compile(prepare(zsh, source), zsh.multibyte && !isAscii, zsh.options.caseMatch);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    zsh.warn(`failed to compile regex: ${error.message}`);
    return false;
  }
  zsh.budget.spend(subject.length);
  const matcher = expression.matcher(subject);
  if (!matcher.find()) return false;
  setMatchParameters(zsh, subject, matcher, isAscii);
  return true;
}

export default defineModule({
  name: 'zsh/regex',
  apiVersion: 1,
  conditions: { 'regex-match': { infix: true, test: regexMatch } },
});
