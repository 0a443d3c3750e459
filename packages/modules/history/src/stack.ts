// `fc -p` and `fc -P`.
import { type BuiltinIO, defineState, type Zsh } from '@zshkit/core';
import { consoleOf } from '@zshkit/shell';
import { depthOf, HistoryList, MODULE, setDepth, sizeOf } from './list';
import { load } from './load';
import { saveFinally } from './save';

interface Settings {
  readonly file: string | undefined;
  readonly size: number;
  readonly saved: number;
}

/** Those of each list that was put aside, by its depth. */
const SETTINGS = defineState<Settings>(MODULE, 'settings');
const DEFAULTS: Settings = { file: undefined, size: 30, saved: 0 };

const settingsOf = (zsh: Zsh): Settings => ({
  file: zsh.params.getScalar('HISTFILE'),
  size: sizeOf(zsh, 'HISTSIZE'),
  saved: sizeOf(zsh, 'SAVEHIST'),
});

function apply({ params }: Zsh, { file, size, saved }: Settings): void {
  if (file) params.set('HISTFILE', file);
  else params.unset('HISTFILE');
  params.set('HISTSIZE', size);
  params.set('SAVEHIST', saved);
}

export function push(io: BuiltinIO, [file, size, saved = size, ...rest]: readonly string[]): number {
  const { zsh } = io;
  const isBad = (number: string | undefined): boolean =>
    number !== undefined && !/^\s*[-+]?\d+$/.test(number);
  if (isBad(size)) return io.fail('HISTSIZE must be an integer');
  if (isBad(saved)) return io.fail('SAVEHIST must be an integer');
  if (rest.length > 0) return io.fail('too many arguments');
  const [depth, before] = [depthOf(zsh), settingsOf(zsh)];
  const sizes = size === undefined ? before : { size: Number(size), saved: Number(saved) };
  zsh.state(SETTINGS).set(String(depth), before);
  setDepth(zsh, depth + 1);
  apply(zsh, file === undefined ? DEFAULTS : { ...sizes, file });
  if (io.options.has('a'))
    consoleOf(zsh).onReturn(() => {
      // The function may have popped this list itself, or pushed it only in a subshell.
      if (zsh.state(SETTINGS).get(String(depth)) === before) popTo(zsh, depth);
    });
  return load(new HistoryList(zsh)) ? 0 : 1;
}

/** Saves and drops each list above `depth`. Returns whether all were saved. */
export function popTo(zsh: Zsh, depth: number): boolean {
  let saved = true;
  for (let below = depthOf(zsh) - 1; below >= depth; below--) {
    const list = new HistoryList(zsh);
    saved = saveFinally(list) && saved;
    list.clear();
    apply(zsh, zsh.state(SETTINGS).get(String(below)) ?? DEFAULTS);
    zsh.state(SETTINGS).delete(String(below));
    setDepth(zsh, below);
  }
  return saved;
}
