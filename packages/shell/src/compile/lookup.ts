import { type Builtin, callBuiltin } from '@zshkit/core/internal';
import type { ShellFunction } from '../functions/definition';
import type { Shell } from '../shell';

const NOT_PERMITTED = 126;

const forbidden: Builtin = {
  run: (io) => {
    io.fail('not permitted');
    return NOT_PERMITTED;
  },
};

export function findFunction(shell: Shell, name: string): ShellFunction | undefined {
  const definition = shell.functions.get(name);
  return definition?.disabled ? undefined : definition;
}

export function findBuiltin(shell: Shell, name: string): Builtin | undefined {
  const builtin = shell.runtime.features.builtins.get(name);
  if (!builtin || shell.disabledBuiltins.has(name)) return undefined;
  return isPermitted(shell, name) ? builtin : forbidden;
}

export const isPermitted = ({ runtime }: Shell, name: string): boolean =>
  runtime.host.builtins?.has(name) !== false;

/** What a command word means. It is looked up again only when the word or one of the tables has changed. */
export class CallSite {
  function: ShellFunction | undefined = undefined;
  builtin: Builtin | undefined = undefined;
  private name = '';
  private version = -1;

  constructor(private readonly shell: Shell) {}

  resolve(name: string): void {
    const { shell } = this;
    const version =
      shell.functions.version + shell.runtime.features.builtins.version + shell.disabledBuiltins.version;
    if (version === this.version && name === this.name) return;
    this.version = version;
    this.name = name;
    this.function = findFunction(shell, name);
    this.builtin = findBuiltin(shell, name);
  }
}

export function runBuiltin({ runtime, io }: Shell, name: string, builtin: Builtin, args: string[]): number {
  const status = callBuiltin(runtime, name, builtin, args, io);
  return io.writeFailure ? io.reportWriteFailure(name, status) : status;
}
