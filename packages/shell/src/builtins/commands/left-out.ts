import type { Builtin } from '@zshkit/core';

/** The builtins of zsh that are left out, by the feature that they belong to. */
const LEFT_OUT: Readonly<Record<string, string>> = {
  'job control': 'bg fg suspend',
  'completion system':
    'compadd comparguments compcall compctl compdescribe compfiles compgroups compquote compset comptags ' +
    'comptry compvalues',
  'terminal control': 'ttyctl',
  'word code': 'zcompile',
  'scheduled events': 'sched',
  'login watching': 'log',
};

function refusing(feature: string): Builtin {
  return { run: (io) => io.fail(`not supported: zshkit has no ${feature}`) };
}

export const leftOutBuiltins: Record<string, Builtin> = Object.fromEntries(
  Object.entries(LEFT_OUT).flatMap(([feature, names]) =>
    names.split(' ').map((name) => [name, refusing(feature)]),
  ),
);
