import { defineState, type Zsh } from '@zshkit/core';
import { type Binding, defaultBindings } from './default-keys';
import { MODULE } from './notation';

export const UNDEFINED = 'undefined-key';
export const SAFE = '.safe';
const STANDARD = [SAFE, 'command', 'emacs', 'isearch', 'vicmd', 'viins', 'viopp', 'visual'];

interface Stored {
  /** The name that it was made under. */
  readonly name: string;
  /** The standard keymap that it began as, if any, and what has changed since. */
  readonly base: string;
  readonly changes: ReadonlyMap<string, Binding>;
}

/** Several names may stand for one keymap. */
const NAMES = defineState<string>(MODULE, 'names');
const KEYMAPS = defineState<Stored>(MODULE, 'keymaps');
/** Which of the options VI and EMACS was set when `main` last followed them. */
const FOLLOWED = defineState<string>(MODULE, 'followed');

export class Keymap {
  constructor(
    private readonly zsh: Zsh,
    readonly id: string,
  ) {}

  get stored(): Stored {
    return this.zsh.state(KEYMAPS).get(this.id) ?? { name: '', base: '', changes: new Map() };
  }

  get(keys: string): Binding {
    const { base, changes } = this.stored;
    return changes.get(keys) ?? defaultBindings(base).get(keys) ?? UNDEFINED;
  }

  /** In the order of their bytes. */
  entries(): [string, Binding][] {
    const { base, changes } = this.stored;
    return [...new Map([...defaultBindings(base), ...changes])]
      .filter(([, binding]) => binding !== UNDEFINED)
      .sort(([one], [other]) => (one < other ? -1 : 1));
  }

  /** The longer sequences that begin with these keys. */
  extensions(keys: string): string[] {
    const { base, changes } = this.stored;
    return [...defaultBindings(base).keys(), ...changes.keys()].filter(
      (other) => other.length > keys.length && other.startsWith(keys) && this.get(other) !== UNDEFINED,
    );
  }

  bind(sequences: readonly string[], binding: Binding): void {
    const changes = new Map(this.stored.changes);
    this.zsh.budget.spend(changes.size + sequences.length);
    for (const keys of sequences) changes.set(keys, binding);
    this.zsh.state(KEYMAPS).set(this.id, { ...this.stored, changes });
  }
}

export function linkKeymap(zsh: Zsh, name: string, keymap: Keymap | undefined): void {
  if (keymap) zsh.state(NAMES).set(name, keymap.id);
  else zsh.state(NAMES).delete(name);
}

export function createKeymap(
  zsh: Zsh,
  name: string,
  { base, changes }: Omit<Stored, 'name'> = { base: '', changes: new Map() },
): void {
  const id = String(zsh.state(KEYMAPS).keys().length);
  zsh.state(KEYMAPS).set(id, { name, base, changes });
  zsh.state(NAMES).set(name, id);
}

/** `setopt vi` and `setopt emacs` act as `bindkey -v` and `bindkey -e` do. */
function followOptions(zsh: Zsh): void {
  const wanted = zsh.options.vi ? 'viins' : zsh.options.emacs ? 'emacs' : '';
  if (wanted === zsh.state(FOLLOWED).get('')) return;
  zsh.state(FOLLOWED).set('', wanted);
  const id = zsh.state(NAMES).get(wanted);
  if (id !== undefined) zsh.state(NAMES).set('main', id);
}

export function findKeymap(zsh: Zsh, name: string): Keymap | undefined {
  followOptions(zsh);
  const id = zsh.state(NAMES).get(name);
  return id === undefined ? undefined : new Keymap(zsh, id);
}

export const keymapNames = (zsh: Zsh): string[] => zsh.state(NAMES).keys().sort();

export function resetKeymaps(zsh: Zsh): void {
  for (const state of [NAMES, KEYMAPS, FOLLOWED]) zsh.state<unknown>(state).clear();
  for (const name of STANDARD) createKeymap(zsh, name, { base: name, changes: new Map() });
  const prefersVi = ['VISUAL', 'EDITOR'].some((name) => zsh.params.getScalar(name)?.includes('vi'));
  linkKeymap(zsh, 'main', findKeymap(zsh, prefersVi ? 'viins' : 'emacs'));
  zsh.state(FOLLOWED).clear();
}
