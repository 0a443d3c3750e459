// Reads the body of `typeset -C name=(...)`.

import type { AttributeName, ParameterRecord, Zsh } from '@zshkit/core';
import { findUnquoted, splitWords } from './words';

export type Fields = Map<string, ParameterRecord>;

/** Each field is first declared under this name, so that the shell's own `typeset` gives it its meaning. */
const SCRATCH = '.sh.field';
const DEEPEST = 200;

/** The words that start a declaration, with the flags that they stand for. */
const DECLARATIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ['typeset', []],
  ['declare', []],
  ['local', []],
  ['integer', ['-i']],
  ['float', ['-E']],
  ['readonly', ['-r']],
  ['export', ['-x']],
  ['nameref', ['-n']],
]);

const ATTRIBUTES: Readonly<Record<string, AttributeName>> = {
  r: 'readonly',
  t: 'tag',
  x: 'export',
  h: 'hide',
  H: 'hideValue',
};

/** The attributes that these option letters give to a compound. */
export const attributesOf = (letters: string): AttributeName[] =>
  Array.from(letters).flatMap((letter) => ATTRIBUTES[letter] ?? []);

const lettersOf = (flags: readonly string[]): string => flags.filter((flag) => flag.startsWith('-')).join('');

/** A list is a compound if it starts with an assignment or a declaration. */
function startsFields(body: string): boolean {
  const [first = '', second = ''] = splitWords(body).filter((word) => word !== ';');
  return /^[\p{L}_][\p{L}\p{N}_]*=/u.test(first) || (DECLARATIONS.has(first) && /^-|=/.test(second));
}

/** The fields of the compound that `name` leads to. */
export function copyOfFields(zsh: Zsh, name: string): Fields {
  const record = zsh.params.inspect(name, { follow: true });
  if (record?.type !== 'compound') throw zsh.error(`not a compound: ${name}`);
  return new Map(record.value);
}

function readPlain(zsh: Zsh, key: string, flags: readonly string[], assignment: string): ParameterRecord {
  // The scratch parameter has to be unset again, so read-only is added to the record.
  const others = flags
    .map((flag) => flag.replaceAll('r', ''))
    .filter((flag) => flag.length > 1 || /\d/.test(flag));
  try {
    const status = zsh.evaluate(`typeset -g ${others.join(' ')} ${SCRATCH}${assignment}`);
    const record = zsh.params.inspect(SCRATCH);
    if (status !== 0 || !record) throw zsh.error(`bad declaration of field: ${key}`);
    const added = attributesOf(lettersOf(flags).includes('r') ? 'r' : '');
    return { ...record, attributes: [...(record.attributes ?? []), ...added] };
  } finally {
    zsh.call('unset', ['-n', SCRATCH]);
  }
}

function readValue(
  zsh: Zsh,
  key: string,
  flags: readonly string[],
  assignment: string,
  depth: number,
): ParameterRecord {
  const letters = lettersOf(flags);
  const body = /^=\((.*)\)$/s.exec(assignment)?.[1];
  const isCompound =
    letters.includes('C') || (body !== undefined && !/[aA]/.test(letters) && startsFields(body));
  if (!isCompound) return readPlain(zsh, key, flags, assignment);
  const original = body === undefined ? zsh.expand(assignment.slice(1))[0] : undefined;
  const value = original ? copyOfFields(zsh, original) : readFields(zsh, body ?? '', depth + 1);
  return { type: 'compound', value, attributes: attributesOf(letters) };
}

/** Takes `name=value` or `[key]=value` apart. In a declaration the value may be missing. */
function splitField(zsh: Zsh, word: string, isDeclared: boolean): [key: string, assignment: string] {
  const inBrackets = word.startsWith('[');
  const end = inBrackets ? findUnquoted(word, 1, ']') + 1 : (/^[\p{L}\p{N}_]+/u.exec(word)?.[0].length ?? 0);
  const assignment = word.slice(end);
  if (end === 0 || end > word.length || !(assignment.startsWith('=') || (isDeclared && assignment === '')))
    throw zsh.error(`not an assignment to a field: ${word}`);
  return [inBrackets ? zsh.expand(word.slice(1, end - 1)).join(' ') : word.slice(0, end), assignment];
}

export function readFields(zsh: Zsh, body: string, depth = 1): Fields {
  if (depth > DEEPEST) throw zsh.error(`compound is nested more than ${DEEPEST} deep`);
  const fields: Fields = new Map();
  /** Present inside a declaration. */
  let flags: readonly string[] | undefined;
  for (const word of splitWords(body)) {
    if (word === ';') flags = undefined;
    else if (!flags && DECLARATIONS.has(word)) flags = DECLARATIONS.get(word);
    else if (flags && /^(?:[-+]\w+|\d+)$/.test(word)) flags = [...flags, word];
    else {
      const [key, assignment] = splitField(zsh, word, flags !== undefined);
      fields.set(key, readValue(zsh, key, flags ?? [], assignment, depth));
    }
  }
  return fields;
}
