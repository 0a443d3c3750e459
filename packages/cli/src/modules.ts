/* eslint-disable @typescript-eslint/no-require-imports -- the bundle runs a required package only when it is reached */
import { placeStub, registryOf, type Runtime } from '@zshkit/core/internal';

/** The official modules that come with the command. */
export const shippedModules: Readonly<Record<string, () => unknown>> = {
  'zsh/complist': (): unknown => (require('@zshkit/zle') as Record<string, unknown>)['complist'],
  'zsh/datetime': (): unknown => require('@zshkit/datetime'),
  'zsh/example': (): unknown => require('@zshkit/example'),
  'zsh/files': (): unknown => require('@zshkit/files'),
  'zsh/history': (): unknown => require('@zshkit/history'),
  'zsh/ksh93': (): unknown => require('@zshkit/ksh93'),
  'zsh/langinfo': (): unknown => require('@zshkit/langinfo'),
  'zsh/mapfile': (): unknown => require('@zshkit/mapfile'),
  'zsh/mathfunc': (): unknown => require('@zshkit/mathfunc'),
  'zsh/param/json': (): unknown => require('@zshkit/param-json'),
  'zsh/param/persistent': (): unknown => require('@zshkit/param-persistent'),
  'zsh/param/private': (): unknown => require('@zshkit/param-private'),
  'zsh/parameter': (): unknown => require('@zshkit/parameter'),
  'zsh/random': (): unknown => require('@zshkit/random'),
  'zsh/regex': (): unknown => require('@zshkit/regex'),
  'zsh/stat': (): unknown => require('@zshkit/stat'),
  'zsh/system': (): unknown => require('@zshkit/system'),
  'zsh/termcap': (): unknown => require('@zshkit/termcap'),
  'zsh/terminfo': (): unknown => require('@zshkit/terminfo'),
  'zsh/zle': (): unknown => require('@zshkit/zle'),
  'zsh/zleparameter': (): unknown => (require('@zshkit/zle') as Record<string, unknown>)['zleparameter'],
  'zsh/zselect': (): unknown => require('@zshkit/zselect'),
  'zsh/zutil': (): unknown => require('@zshkit/zutil'),
};

/** Started as ksh, a script has these with no `zmodload`. */
export function autoloadKshParameters(runtime: Runtime): void {
  for (const name of 'command file fun level lineno match subshell version'.split(' ')) {
    registryOf(runtime).autoloads.set(`p:.sh.${name}`, { module: 'zsh/ksh93', all: false });
    placeStub(runtime, `p:.sh.${name}`);
  }
}
