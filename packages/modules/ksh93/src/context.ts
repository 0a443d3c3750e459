import { defineState, type Zsh } from '@zshkit/core';

export const MODULE = 'zsh/ksh93';

export interface Namespace {
  /** Such as `.lib.` */
  readonly prefix: string;
  /** The depth of scopes at which it was entered. Deeper locals are its code's own, and get no prefix. */
  readonly floor: number;
}

/** What holds for the code that is running now. */
export interface Context {
  /** How many functions are running. */
  readonly calls: number;
  /** Present in a function that was entered under ksh emulation. */
  readonly ksh?: { readonly name: string; readonly level: number };
  readonly namespace?: Namespace;
  /** The parameters whose disciplines are running. */
  readonly disciplined: readonly string[];
}

const CONTEXT = defineState<Context>(MODULE, 'context');
const OUTERMOST: Context = { calls: 0, disciplined: [] };

export const contextOf = (zsh: Zsh): Context => zsh.state(CONTEXT).get('') ?? OUTERMOST;

export function changeContext(zsh: Zsh, changes: Partial<Context>): void {
  zsh.state(CONTEXT).set('', { ...contextOf(zsh), ...changes });
}

export function withContext<T>(zsh: Zsh, changes: Partial<Context>, body: () => T): T {
  const outer = contextOf(zsh);
  changeContext(zsh, changes);
  try {
    return body();
  } finally {
    // The body may have unloaded the module, which empties its state.
    if (zsh.state(CONTEXT).has('')) zsh.state(CONTEXT).set('', outer);
  }
}
