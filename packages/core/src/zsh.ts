import type { ModuleDefinition } from './module/types';
import type { Host } from './host';
import { defaultLimits, type Limits } from './runtime/limits';
import { Runtime } from './runtime/runtime';

export interface ZshConfig {
  readonly host?: Host;
  readonly limits?: Partial<Limits>;
}

/** One shell's parameters, options and modules, with expansion over them. */
export interface Zsh {
  /** Expands words as on a command line. */
  expand(words: string): string[];
}

export class ZshFacade implements Zsh {
  readonly runtime: Runtime;

  constructor(config: ZshConfig, main: ModuleDefinition) {
    this.runtime = new Runtime(this, config.host ?? {}, { ...defaultLimits, ...config.limits }, main);
  }

  expand(words: string): string[] {
    return [words];
  }
}

/** The state behind the public face, for zsh/main's own features. */
export const runtimeOf = (zsh: Zsh): Runtime => (zsh as ZshFacade).runtime;
