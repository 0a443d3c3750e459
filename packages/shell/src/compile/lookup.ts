import { type Builtin, callBuiltin, type ParsedOptions } from '@zshkit/core/internal';
import type { ShellFunction } from '../functions/definition';
import type { Shell, Step } from '../shell';
import { KnownOptions } from './known-options';

const NOT_PERMITTED = 126;

/** A builtin that can read constant arguments once and for all. */
export interface FoldingBuiltin extends Builtin {
  /** What a call with just these arguments does, or `undefined` where it takes a full call. */
  fold?(shell: Shell, args: readonly string[]): Step | undefined;
}

/** Like declarations, these take `name=~/file` for an assignment. */
const ASSIGNING = ['alias', 'hash'];

const forbidden: Builtin = {
  run: (io) => {
    io.fail('not permitted');
    return NOT_PERMITTED;
  },
};

/** The function that a name stands for, where a module resolves names. */
export function functionNameFor({ runtime }: Shell, name: string): string {
  const { resolvers } = runtime.features.language;
  return resolvers.length === 0
    ? name
    : resolvers.reduce((found, each) => each.function(runtime.zsh, found), name);
}

export function findFunction(shell: Shell, name: string): ShellFunction | undefined {
  const definition = shell.functions.get(functionNameFor(shell, name));
  return definition?.disabled ? undefined : definition;
}

export function findBuiltin(shell: Shell, name: string): FoldingBuiltin | undefined {
  const builtin = shell.runtime.features.builtins.get(name);
  if (!builtin || shell.disabledBuiltins.has(name)) return undefined;
  return isPermitted(shell, name) ? builtin : forbidden;
}

export const isPermitted = ({ runtime }: Shell, name: string): boolean =>
  runtime.host.builtins?.has(name) !== false;

/** What a command word means. It is looked up again only when the word or one of the tables has changed. */
export class CallSite {
  function: ShellFunction | undefined = undefined;
  builtin: FoldingBuiltin | undefined = undefined;
  /** The whole call, where the builtin could fold its arguments. */
  folded: Step | undefined = undefined;
  /** Whether the arguments are expanded as assignments are. */
  assigns = false;
  private options: KnownOptions | undefined = undefined;
  private name = '';
  private version = -1;

  constructor(
    private readonly shell: Shell,
    private readonly constantArgs?: () => readonly string[] | undefined,
  ) {}

  resolve(name: string): void {
    const { shell } = this;
    const version =
      shell.functions.version + shell.runtime.features.builtins.version + shell.disabledBuiltins.version;
    if (version !== this.version || name !== this.name) this.lookUp(name, version);
  }

  /** Takes the options off the front of `args`. Expanding those may have resolved this site again. */
  takeOptions(builtin: Builtin, args: string[]): ParsedOptions {
    if (this.options?.builtin !== builtin) this.options = new KnownOptions(builtin);
    return this.options.take(args);
  }

  private lookUp(name: string, version: number): void {
    const { shell } = this;
    // What a module makes of a name can differ from one call to the next.
    this.version = shell.runtime.features.language.resolvers.length > 0 ? -1 : version;
    this.name = name;
    this.function = findFunction(shell, name);
    this.builtin = findBuiltin(shell, name);
    this.assigns = !this.function && (this.builtin?.declaration === true || ASSIGNING.includes(name));
    const args = !this.function && this.builtin?.fold ? this.constantArgs?.() : undefined;
    this.folded = args && this.builtin?.fold?.(shell, args);
  }
}

export function runBuiltin(
  { runtime, io }: Shell,
  name: string,
  builtin: Builtin,
  args: string[],
  options?: ParsedOptions,
): number {
  const status = callBuiltin(runtime, name, builtin, args, io, options);
  return io.writeFailure ? io.reportWriteFailure(name, status) : status;
}
