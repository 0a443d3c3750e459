import { isSyntaxError, type Node, walk } from '@zshkit/syntax';
import { ZshError } from '../runtime/error';
import { fillMarkers, findHoles, hasMarker, type Hole, markerOf, parseTemplate } from './holes';

/** A list stands for as many words. */
export type ScriptValue = string | number | bigint | readonly (string | number | bigint)[];

/** All but these become escapes. What is left means nothing to the lexer, whatever the options and aliases. */
const UNSAFE = /[^\w.\u00a0-\uffff]/g;
const NUMERAL = /^-?\d+(?:\.\d+)?(?:e[+-]\d+)?$/;
const ENDS_IN_ESCAPE = /(?<!\\)\\(?:\\\\)*$/;
const ENDS_IN_DOLLAR = /(?<![\\$])(?:\\\\)*\$[#^=~+]*$/;

function escape(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const code = character.charCodeAt(0);
    return `${code < 0x80 ? '' : '\\xc2'}\\x${code.toString(16).padStart(2, '0')}`;
  });
}

/** An expansion that gives the text, for where quotes would be taken literally. */
const substituted = (text: string): string => `\${(g::):-${escape(text)}}`;

function quoted(value: string | number | bigint): string {
  const text = String(value);
  // Under POSIX_STRINGS, a NUL would end `$'...'`.
  return text.includes('\0') ? `"${substituted(text)}"` : `$'${escape(text)}'`;
}

const refusal = (index: number, reason: string): ZshError =>
  new ZshError('syntax', `script: value ${index + 1} ${reason}`);

function checkValue(value: unknown, index: number): void {
  const isValid = (one: unknown): boolean => /^(?:string|bigint)$/.test(typeof one) || Number.isFinite(one);
  if (!(Array.isArray(value) ? Array.from<unknown>(value) : [value]).every(isValid))
    throw new TypeError(`script: value ${index + 1} is no string, finite number or list of them`);
}

function write({ context, inBraces }: Hole, value: ScriptValue, index: number): string {
  if (typeof context === 'object') throw refusal(index, `cannot stand ${context.refused}`);
  if (context === 'comment') return '';
  if (typeof value === 'object') {
    if (context !== 'word') throw refusal(index, 'is a list, and must be an unquoted word of its own');
    return value.map(quoted).join(' ');
  }
  const text = String(value);
  if (inBraces && text.includes('..')) throw refusal(index, 'could be taken for a range between braces');
  switch (context) {
    case 'word':
    case 'unquoted':
      return quoted(text);
    case 'single quotes':
      return `'${quoted(text)}'`;
    case 'dollar quotes':
      return `'${quoted(text)}$'`;
    case 'double quotes':
      return substituted(text);
    case 'literal here-document':
      return text;
    case 'arithmetic':
    case 'subscript':
      if (!NUMERAL.test(text))
        throw refusal(index, 'may be evaluated as arithmetic, and so must be a number');
      return context === 'subscript' ? text : text.startsWith('-') ? `(${text})` : ` ${text} `;
  }
}

/** What precedes a value must not take the first character of its quoting. */
function checkBefore(before: string, { context }: Hole, index: number): void {
  if (context === 'single quotes' || context === 'literal here-document' || context === 'comment') return;
  if (ENDS_IN_ESCAPE.test(before)) throw refusal(index, 'cannot follow a backslash');
  if (context !== 'dollar quotes' && ENDS_IN_DOLLAR.test(before))
    throw refusal(index, 'cannot follow an unquoted $');
}

/** The text of each here-document whose delimiter is quoted. */
function literalDocuments(roots: readonly Node[]): string[] {
  const texts: string[] = [];
  for (const root of roots)
    walk(root, (node, parent) => {
      if (parent?.type === 'HereDocument' && node.type === 'Quoted' && node.style === 'single')
        texts.push(node.text);
    });
  return texts;
}

function parseOrNothing(source: string): readonly Node[] {
  try {
    return parseTemplate(source);
  } catch (error) {
    if (isSyntaxError(error)) return [];
    throw error;
  }
}

/** Such a document has no escapes, so the only test of a value is that the document reads back whole. */
function checkDocuments(
  roots: readonly Node[],
  result: string,
  written: readonly string[],
  index: number,
): void {
  const wanted = literalDocuments(roots).map((text) => fillMarkers(text, (at) => written[at] ?? ''));
  if (JSON.stringify(literalDocuments(parseOrNothing(result))) !== JSON.stringify(wanted))
    throw refusal(
      index,
      'or a later one would not stay inside its here-document: leave the delimiter unquoted',
    );
}

function parseMarked(source: string): readonly Node[] {
  try {
    return parseTemplate(source);
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    throw new ZshError('syntax', `script: ${fillMarkers(error.message, (index) => `<value ${index + 1}>`)}`);
  }
}

/**
 * Writes a script, or words to expand, in which each value is data and never syntax. Backslashes in the template
 * are the shell's; only `` \` `` and `\${` are JavaScript's. Where a value cannot be made safe, it throws.
 */
export function script(template: TemplateStringsArray, ...values: readonly ScriptValue[]): string {
  if (!Object.hasOwn(template, 'raw'))
    throw new TypeError('script is a tag: write script`...`, not script(...)');
  const pieces = template.raw.map((raw) =>
    raw.replace(/\\(?:(`|\$\{)|[^])/g, (all, own?: string) => own ?? all),
  );
  if (pieces.some(hasMarker)) throw new ZshError('syntax', 'script: U+E000 must be passed as a value');
  values.forEach(checkValue);
  const source = pieces.reduce((text, piece, index) => text + markerOf(index - 1) + piece);
  const roots = parseMarked(source);
  const found = findHoles(source, roots);
  let literal: number | undefined;
  const written = values.map((value, index) => {
    const before = pieces[index] ?? '';
    const hole = found.get(index) ?? unparsedHole(source, index);
    checkBefore(before, hole, index);
    if (hole.context === 'literal here-document') literal ??= index;
    return write(hole, value, index);
  });
  const result = fillMarkers(source, (index) => written[index] ?? '');
  if (literal !== undefined) checkDocuments(roots, result, written, literal);
  return result;
}

/** A value that is in no word is in a comment, or has been cut apart by the syntax before it. */
function unparsedHole(source: string, index: number): Hole {
  const before = source.slice(0, source.indexOf(markerOf(index)));
  const isComment = /(?:^|[\s;&|()])#.*$/.test(before);
  return { context: isComment ? 'comment' : { refused: 'after a backslash, or in a name' } };
}
