// Plain JSON to a parameter, and back. The `-t` tag marks what the shell has no type for: on text, that it is a
// literal and no string; on a compound, that it is an array and no object.

import { type ParameterRecord, type Zsh, ZshError } from '@zshkit/core';
import { isLiteral, type Json, readJson } from './reader';
import { type Input, textOf } from './source';

export const DEEPEST = 200;
const TAGGED = ['tag'] as const;

function literalRecord(text: string): ParameterRecord {
  const integer = /^(?:0|-?[1-9]\d{0,18})$/.test(text) ? BigInt(text) : undefined;
  if (integer === undefined || BigInt.asIntN(64, integer) !== integer)
    return { type: 'scalar', value: text, attributes: TAGGED };
  return { type: 'integer', value: Number.isSafeInteger(Number(text)) ? Number(text) : integer };
}

/** An array of the shell serves unless it would have to nest, or to tell `1` from `"1"`. */
function arrayRecord(items: readonly Json[]): ParameterRecord {
  const flat = items.filter((item) => 'text' in item);
  const hasLiterals = flat.some(({ kind }) => kind === 'literal');
  const isAmbiguous = hasLiterals && flat.some(({ kind, text }) => kind === 'string' && isLiteral(text));
  if (flat.length === items.length && !isAmbiguous)
    return { type: 'array', value: flat.map(({ text }) => text), attributes: hasLiterals ? TAGGED : [] };
  const fields = items.map((item, at) => [String(at + 1), recordOf(item)] as const);
  return { type: 'compound', value: new Map(fields), attributes: TAGGED };
}

function recordOf(json: Json): ParameterRecord {
  if (json.kind === 'array') return arrayRecord(json.items);
  if (json.kind === 'object')
    return {
      type: 'compound',
      value: new Map(Array.from(json.members, ([key, each]) => [key, recordOf(each)])),
    };
  return json.kind === 'string' ? { type: 'scalar', value: json.text } : literalRecord(json.text);
}

/** Puts a JSON value in the visible parameter of this name, or in a new global. */
export function parse(zsh: Zsh, name: string, input: Input): void {
  zsh.params.restore([[name, recordOf(readJson(zsh, textOf(input), DEEPEST))]], { global: true });
}

export const floatText = (value: number): string => (Object.is(value, -0) ? '-0' : String(value));

class Printer {
  constructor(
    private readonly zsh: Zsh,
    private readonly name: string,
  ) {}

  /** Gives `undefined` where the name leads to nothing. */
  named(name: string, depth: number): string | undefined {
    const { params } = this.zsh;
    const record = params.inspect(name, { follow: true });
    if (record) return this.record(record, depth);
    const part = params.get(name);
    return part === undefined ? undefined : JSON.stringify(part);
  }

  private record(record: ParameterRecord, depth: number): string {
    const tagged = record.attributes?.includes('tag') ?? false;
    const text = (value: string): string => (tagged && isLiteral(value) ? value : JSON.stringify(value));
    if (depth > DEEPEST) throw this.refusal(`is nested more than ${DEEPEST} deep, or refers to itself`);
    if (record.value === undefined) return 'null';
    switch (record.type) {
      case 'scalar':
        return text(record.value);
      case 'integer':
        return String(record.value);
      case 'float':
        if (!Number.isFinite(record.value)) throw this.refusal(`holds ${record.value}, which JSON lacks`);
        return floatText(record.value);
      case 'reference':
        return (record.value === '' ? undefined : this.named(record.value, depth + 1)) ?? 'null';
      case 'array':
        return this.list('[', record.value.map(text), ']');
      case 'association':
        return this.object(record.value, text);
      case 'compound':
        return this.compound(record.value, tagged, depth);
    }
  }

  private compound(fields: ReadonlyMap<string, ParameterRecord>, isArray: boolean, depth: number): string {
    const show = (field: ParameterRecord): string => this.record(field, depth + 1);
    return isArray ? this.list('[', Array.from(fields.values(), show), ']') : this.object(fields, show);
  }

  private object<T>(members: ReadonlyMap<string, T>, show: (value: T) => string): string {
    return this.list(
      '{',
      Array.from(members, ([key, value]) => `${JSON.stringify(key)}:${show(value)}`),
      '}',
    );
  }

  private list(opener: string, items: readonly string[], closer: string): string {
    this.zsh.budget.spend(items.length);
    this.zsh.budget.checkString(items.reduce((length, item) => length + item.length + 1, 1));
    return opener + items.join(',') + closer;
  }

  private refusal(why: string): ZshError {
    return new ZshError('module', `${this.name} ${why}`);
  }
}

export const noSuchVariable = (name: string): ZshError => new ZshError('module', `no such variable: ${name}`);

/** A parameter as plain JSON, on one line and with no newline. */
export function print(zsh: Zsh, name: string): string {
  const text = new Printer(zsh, name).named(name, 0);
  if (text === undefined) throw noSuchVariable(name);
  return text;
}
