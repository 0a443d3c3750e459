// Reads the stored format that docs/json.md describes.

import { type AttributeName, encodeText, type Integer, type ParameterRecord, type Zsh } from '@zshkit/core';
import { VERSION } from './dump';
import { DEEPEST } from './plain';
import { type Json, readJson } from './reader';
import { Shape } from './shape';
import { type Input, textOf } from './source';

type Type = ParameterRecord['type'];

const COMMON = ['name', 'type', 'attributes', 'width', 'value'];
/** The types, with the members that only some may have. */
const TYPES: Readonly<Record<Type, readonly string[]>> = {
  scalar: ['tie'],
  integer: ['base'],
  float: ['digits'],
  array: ['tie'],
  association: [],
  reference: [],
  compound: [],
};
const ATTRIBUTES = 'left rightBlanks rightZeros lower upper readonly export unique tag hide hideValue';
const FLOAT = /^(?:NaN|-?Infinity|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)$/;
/** Above all, a name has no subscript, which would be expanded. */
const NAME = /^(?!\d)[\p{L}\p{N}_.]+$/u;
const LARGEST = 2 ** 31 - 1;

function integerIn(shape: Shape, json: Json): Integer {
  const text = shape.string(json);
  const value = /^-?\d{1,19}$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || BigInt.asIntN(64, value) !== value)
    throw shape.fault(json, 'expected a 64-bit integer');
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function floatIn(shape: Shape, json: Json): number {
  const text = shape.string(json);
  if (!FLOAT.test(text)) throw shape.fault(json, 'expected a floating-point number');
  return Number(text);
}

function pairIn(shape: Shape, json: Json): [string, string] {
  const [key, value, extra] = shape.array(json);
  if (!key || !value || extra) throw shape.fault(json, 'expected a key and a value');
  return [shape.string(key), shape.string(value)];
}

function valueIn(shape: Shape, json: Json, type: Type): ParameterRecord['value'] {
  if (type === 'integer') return integerIn(shape, json);
  if (type === 'float') return floatIn(shape, json);
  if (type === 'array') return shape.array(json).map((item) => shape.string(item));
  if (type === 'association') return new Map(shape.array(json).map((pair) => pairIn(shape, pair)));
  return type === 'compound' ? recordsIn(shape, json, true) : shape.string(json);
}

function nameIn(shape: Shape, json: Json): string {
  const name = shape.string(json);
  if (!NAME.test(name)) throw shape.fault(json, `not an identifier: ${name}`);
  return name;
}

function tieIn(shape: Shape, json: Json, name: string, type: Type): ParameterRecord['tie'] {
  shape.object(json, ['scalar', 'array', 'separator']);
  const scalar = nameIn(shape, shape.member(json, 'scalar'));
  const array = nameIn(shape, shape.member(json, 'array'));
  const separator = shape.string(shape.member(json, 'separator'));
  if (encodeText(separator).length !== 1) throw shape.fault(json, 'the separator must be one byte');
  if (name !== (type === 'array' ? array : scalar))
    throw shape.fault(json, `${name} is not the tie's ${type}`);
  return { scalar, array, separator };
}

function attributesIn(shape: Shape, json: Json, type: Type): AttributeName[] {
  const choices = `${ATTRIBUTES}${type === 'float' ? ' fixed' : ''}`.split(' ') as AttributeName[];
  return shape.array(json).map((item) => shape.oneOf(item, 'attribute', choices));
}

function recordIn(shape: Shape, json: Json, name: string, isField: boolean): ParameterRecord {
  const type = shape.oneOf(shape.member(json, 'type'), 'type', Object.keys(TYPES) as Type[]);
  const members = shape.object(json, [
    ...COMMON,
    ...TYPES[type].filter((member) => !isField || member !== 'tie'),
  ]);
  const optional = <T>(member: string, read: (json: Json) => T): T | undefined => {
    const found = members.get(member);
    return found && read(found);
  };
  return {
    type,
    attributes: optional('attributes', (each) => attributesIn(shape, each, type)),
    width: optional('width', (each) => shape.whole(each, 0, LARGEST)),
    base: optional('base', (each) => baseIn(shape, each)),
    digits: optional('digits', (each) => shape.whole(each, 0, LARGEST)),
    tie: optional('tie', (each) => tieIn(shape, each, name, type)),
    value: optional('value', (each) => valueIn(shape, each, type)),
  } as ParameterRecord;
}

/** After `(( [##16] n = 255 ))` the base is negative, and is not shown. */
function baseIn(shape: Shape, json: Json): number {
  const isNegative = json.kind === 'literal' && json.text.startsWith('-');
  return isNegative ? shape.whole(json, -36, -2) : shape.whole(json, 2, 36);
}

function recordsIn(shape: Shape, json: Json, areFields: boolean): Map<string, ParameterRecord> {
  const records = new Map<string, ParameterRecord>();
  for (const entry of shape.array(json)) {
    const written = shape.member(entry, 'name');
    const name = areFields ? shape.string(written) : nameIn(shape, written);
    if (records.has(name)) throw shape.fault(written, `${name} appears twice`);
    records.set(name, recordIn(shape, entry, name, areFields));
  }
  return records;
}

function checkVersion(shape: Shape, document: Json): void {
  const json = shape.member(document, 'version');
  const version = shape.whole(json, 1, LARGEST);
  if (version > VERSION)
    throw shape.fault(json, `format version ${version} is newer than ${VERSION}; upgrade zshkit`);
}

/** A tie's array comes before its scalar, which says less, and a referent before the reference that binds to it. */
const rankOf = ({ type, tie }: ParameterRecord): number =>
  type === 'reference' ? 2 : tie && type === 'scalar' ? 1 : 0;

/** Declares a dump's parameters as `typeset` would: all of them, or after any error none. Returns their names. */
export function load(zsh: Zsh, input: Input, options?: { readonly global?: boolean }): string[] {
  const text = textOf(input);
  const shape = new Shape(text);
  // Each level of a compound is an entry and its list, as is the document itself; an association's pairs come last.
  const document = readJson(zsh, text, 2 * DEEPEST + 5);
  checkVersion(shape, document);
  shape.object(document, ['version', 'parameters']);
  const records = recordsIn(shape, shape.member(document, 'parameters'), false);
  const ordered = [...records].sort(([, one], [, other]) => rankOf(one) - rankOf(other));
  zsh.params.restore(ordered, options);
  return [...records.keys()];
}
