// `typeset -C`

import type { BuiltinIO, DeclaredValue, Zsh } from '@zshkit/core';
import { attributesOf, copyOfFields, type Fields, readFields } from './fields';

/** From a list that was read as an array's, as it is on the line that loads the module. */
function fieldsInList(zsh: Zsh, items: Extract<DeclaredValue, readonly unknown[]>): Fields {
  const fields: Fields = new Map();
  for (const item of items) {
    const [, key, value] =
      typeof item === 'string' ? (/^([^=]+)=(.*)$/s.exec(item) ?? []) : ['', item.key, item.value];
    if (key === undefined) throw zsh.error(`not an assignment to a field: ${item as string}`);
    fields.set(key, { type: 'scalar', value });
  }
  return fields;
}

function fieldsIn(zsh: Zsh, value: DeclaredValue | undefined): Fields {
  if (value === undefined || value === '') return new Map();
  if (typeof value === 'string') return copyOfFields(zsh, value);
  return 'source' in value ? readFields(zsh, value.source) : fieldsInList(zsh, value);
}

/** The fields that the name has already, unless the declaration is about to hide it. */
function presentFields({ params }: Zsh, name: string, global: boolean): Fields {
  const isReached = global || name.includes('.', 1) || (params.inspect(name)?.depth ?? 0) === params.depth;
  const record = isReached ? params.inspect(name, { follow: true }) : undefined;
  return new Map(record?.type === 'compound' ? record.value : undefined);
}

function listCompounds(io: BuiltinIO): number {
  const { params } = io.zsh;
  const names = params
    .names()
    .filter((name) => !name.startsWith('.') && params.describe(name)?.startsWith('compound'));
  return names.length === 0 ? 0 : io.runAs('typeset', ['-p', ...names]);
}

export function declareCompounds(io: BuiltinIO, args: string[]): number {
  const { zsh, options } = io;
  const misfit = Array.from(options.letters).find((letter) => !'CgprtxhH'.includes(letter));
  if (misfit !== undefined) return io.fail(`-${misfit} not allowed with -C`);
  if (args.length === 0) return listCompounds(io);
  const global = options.has('g');
  const letters = Array.from(options.letters).filter((letter) => options.has(letter));
  const attributes = attributesOf(letters.join('') + (io.name === 'readonly' ? 'r' : ''));
  return io.declare(args, (written, _declare, given) => {
    const name = written.replace(/\+$/, '');
    const kept = given === undefined || name !== written ? presentFields(zsh, name, global) : [];
    const value = new Map([...kept, ...fieldsIn(zsh, given)]);
    zsh.params.restore([[name, { type: 'compound', value, attributes }]], { global });
  });
}
