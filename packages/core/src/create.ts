import { defineMain, type MainModule } from './module/main';
import { coreParams } from './params';
import type { Zsh, ZshConfig } from './public';
import { checkSettings } from './runtime/arguments';
import { SETTINGS, ZshFacade } from './zsh';

let main: MainModule | undefined;

const mainModule = (): MainModule => (main ??= defineMain([coreParams]));

/** Makes a shell's parameters, options and modules, with no interpreter. */
export function createZsh(config: ZshConfig = {}): Zsh {
  checkSettings('the configuration', config, SETTINGS);
  return new ZshFacade(config, mainModule());
}

/** Lent to one bare `expand` at a time, inside a subshell, so that its compiled words outlast the call. */
let spare: ZshFacade | undefined;

/** Expands words as on a command line. Nothing carries over from one call to the next. */
export function expand(words: string, config: ZshConfig = {}): string[] {
  checkSettings('the configuration', config, SETTINGS);
  if (config.host ?? config.limits ?? config.modules) return createZsh(config).expand(words);
  const zsh = spare ?? new ZshFacade({}, mainModule());
  spare = undefined;
  try {
    return zsh.runtime.subshell(() => {
      zsh.configure(config.options, config.params);
      return zsh.expand(words);
    });
  } finally {
    spare = zsh;
  }
}
