import { type BuiltinIO, defineModule, type Zsh } from '@zshkit/core';
import { entryOf } from './database';
import { applyParameters } from './parameters';

const MOST_ARGUMENTS = 9;
/** A request for a delay, which no terminal of today needs. */
const PADDING = /\$<[\d.]+[*/]*>/g;

function capability(zsh: Zsh, name: string): string | undefined {
  const value = entryOf(zsh)?.get(name);
  return typeof value === 'boolean' ? (value ? 'yes' : 'no') : value?.toString();
}

function echoti(io: BuiltinIO, [name = '', ...args]: string[]): number {
  const entry = entryOf(io.zsh);
  if (!entry) return 1;
  const value = entry.get(name);
  if (value === undefined) return io.fail(`no such terminfo capability: ${name}`);
  if (typeof value !== 'string') io.write(`${capability(io.zsh, name) ?? ''}\n`);
  else if (args.length > MOST_ARGUMENTS) return io.fail('too many arguments');
  else {
    const numbers = args.map((text) => parseInt(text, 10) | 0);
    io.write((args.length === 0 ? value : applyParameters(value, numbers)).replace(PADDING, ''));
  }
  return 0;
}

export default defineModule({
  name: 'zsh/terminfo',
  apiVersion: 1,
  autoload: true,
  builtins: { echoti: { minArgs: 1, run: echoti } },
  params: {
    terminfo: {
      type: 'association',
      listed: true,
      keys: (zsh: Zsh) =>
        [...(entryOf(zsh) ?? [])].filter(([, value]) => value !== undefined).map(([name]) => name),
      get: capability,
    },
  },
});
