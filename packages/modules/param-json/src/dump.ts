// Writes the stored format that docs/json.md describes.

import { type ParameterRecord, type Zsh, ZshError } from '@zshkit/core';
import { DEEPEST, floatText, noSuchVariable } from './plain';

export const VERSION = 1;

/** Numbers are strings, so that a tool which reads them as doubles cannot round them. */
function valueOf(record: ParameterRecord, depth: number): unknown {
  if (record.value === undefined) return undefined;
  if (record.type === 'integer') return String(record.value);
  if (record.type === 'float') return floatText(record.value);
  if (record.type === 'association') return [...record.value];
  if (record.type !== 'compound') return record.value;
  if (depth > DEEPEST) throw new ZshError('module', `a compound is nested more than ${DEEPEST} deep`);
  return Array.from(record.value, ([key, field]) => entryOf(key, field, depth + 1));
}

function entryOf(name: string, record: ParameterRecord, depth: number): object {
  const { type, attributes, width, base, digits, tie } = record;
  const value = valueOf(record, depth);
  return {
    name,
    type,
    attributes: attributes?.length ? attributes : undefined,
    width,
    base,
    digits,
    tie,
    value,
  };
}

/** What scripts have made: neither the specials, nor what lives in a namespace. */
function ordinaryNames({ params }: Zsh): string[] {
  return params.names().filter((name) => !name.startsWith('.') && !params.inspect(name)?.special);
}

function recordsOf({ params }: Zsh, names: readonly string[]): Map<string, ParameterRecord> {
  const records = new Map<string, ParameterRecord>();
  const wanted = new Set(names);
  for (const name of wanted) {
    const record = name.includes('[') ? undefined : params.inspect(name);
    if (!record) throw noSuchVariable(name);
    records.set(name, record);
    if (record.tie) wanted.add(record.tie.scalar).add(record.tie.array);
  }
  return records;
}

/** A document of these parameters, and of any that are tied to them; by default, of all that are not special. */
export function dump(zsh: Zsh, names: readonly string[] = ordinaryNames(zsh)): string {
  let length = 0;
  const lines = Array.from(recordsOf(zsh, names), ([name, record]) => {
    const line = `\n${JSON.stringify(entryOf(name, record, 1))}`;
    zsh.budget.checkString((length += line.length));
    return line;
  });
  return `{"version":${VERSION},"parameters":[${lines.join(',')}\n]}\n`;
}
