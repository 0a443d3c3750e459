/** All that the user chooses, and so all that a link carries. */
export interface Input {
  readonly script: string;
  readonly word: string;
  readonly modules: readonly string[];
}

/** The modules that have a switch. The page names them itself, so that only the worker loads their code. */
export const MODULE_NAMES = [
  'zsh/datetime',
  'zsh/example',
  'zsh/files',
  'zsh/history',
  'zsh/ksh93',
  'zsh/langinfo',
  'zsh/mapfile',
  'zsh/mathfunc',
  'zsh/param/json',
  'zsh/param/persistent',
  'zsh/param/private',
  'zsh/parameter',
  'zsh/random',
  'zsh/regex',
  'zsh/stat',
  'zsh/system',
  'zsh/termcap',
  'zsh/terminfo',
  'zsh/zselect',
  'zsh/zutil',
];

/** Those that zsh loads when they are first used. */
export const USUAL_MODULES = ['zsh/parameter', 'zsh/regex', 'zsh/zutil'];

/** It goes after `#`, which a browser sends to no server. */
export function toFragment({ script, word, modules }: Input): string {
  return new URLSearchParams({ script, word, modules: modules.join(',') }).toString();
}

export function fromFragment(fragment: string): Input | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ''));
  if (!fields.has('script') && !fields.has('word')) return undefined;
  const wanted = fields.get('modules')?.split(',') ?? USUAL_MODULES;
  return {
    script: fields.get('script') ?? '',
    word: fields.get('word') ?? '',
    modules: MODULE_NAMES.filter((name) => wanted.includes(name)),
  };
}
