import { type Binding, emulate, type Emulation, type Options, withOptions } from '@zshkit/core/internal';
import { attempt, Tolerate } from '../compile/failure';
import type { Shell } from '../shell';
import type { ShellFunction, StickyEmulation } from './definition';
import type { Frame } from './frames';

/** These never outlive the function that changes them. */
const ALWAYS_LOCAL = ['xtrace', 'printExitValue', 'localOptions', 'localLoops', 'warnNestedVar'] as const;

function enterEmulation(shell: Shell, sticky: StickyEmulation): void {
  const { runtime } = shell;
  emulate(runtime, sticky.emulation, sticky.reset);
  if (Object.keys(sticky.changes).length > 0) runtime.options = withOptions(runtime.options, sticky.changes);
  shell.disabledPatterns.value = [];
  shell.sticky = sticky;
}

function hasAttributes({ traced, tracedAlone, warnsNested }: ShellFunction): boolean {
  return traced === true || tracedAlone === true || warnsNested === true;
}

/** `-t`, `-T` and `-W`. The last two end at the next call. */
function applyAttributes({ runtime, running }: Shell, definition: ShellFunction): void {
  if (definition.traced || definition.tracedAlone) runtime.setOption('xtrace', true);
  else if (running?.tracedAlone) runtime.setOption('xtrace', false);
  if (definition.warnsNested) runtime.setOption('warnNestedVar', true);
  else if (running?.warnsNested) runtime.setOption('warnNestedVar', false);
}

/** The function is left even if one of them fails. */
function runReturnActions(shell: Shell): void {
  const { onReturn = [], functionDepth } = shell;
  while ((onReturn.at(-1)?.depth ?? 0) >= functionDepth) attempt(shell, () => (onReturn.pop()?.action(), 0));
}

/**
 * Enters a function, and holds what the caller had. That is kept here and not in local variables, because the
 * size of a call on the JavaScript stack decides how deep a script can recurse.
 */
export class CallScope {
  /** Once it has been left, the function's own EXIT trap. */
  exitTrap: (() => void) | undefined = undefined;
  private readonly frame: Frame | undefined;
  private readonly running: ShellFunction | undefined;
  private readonly codeName: string | undefined;
  private readonly line: number;
  private readonly tolerance: number;
  private readonly lastArgument: string;
  private readonly optionIndex: number;
  private readonly optionOffset: number;
  private readonly options: Options;
  private readonly emulation: Emulation;
  private readonly sticky: StickyEmulation | undefined;
  private readonly patterns: readonly string[];
  private readonly argzero: string;
  private readonly positionals: Binding;
  private readonly mark: number;

  constructor(
    private readonly shell: Shell,
    definition: ShellFunction,
    args: string[],
    name: string,
  ) {
    const { runtime } = shell;
    const { params } = runtime;
    this.frame = shell.frame;
    this.running = shell.running;
    this.codeName = shell.codeName;
    this.line = runtime.line;
    this.tolerance = shell.tolerance;
    this.lastArgument = shell.lastArgument;
    this.optionIndex = shell.optionIndex;
    this.optionOffset = shell.optionOffset;
    this.options = runtime.options;
    this.emulation = runtime.emulation;
    this.sticky = shell.sticky;
    this.patterns = shell.disabledPatterns.value;
    this.argzero = params.argzero;
    this.positionals = params.swapPositionals(args);
    this.mark = params.enterScope();
    this.enterFrame(definition, name);
    this.enterOptions(definition, name);
  }

  leave(): void {
    const { shell } = this;
    const { params } = shell.runtime;
    if (shell.onReturn) runReturnActions(shell);
    this.leaveOptions();
    params.restorePositionals(this.positionals);
    try {
      params.leaveScope(this.mark);
    } finally {
      // The end of a `local 0` has just put back the function's own name.
      params.argzero = this.argzero;
      this.leaveFrame();
    }
  }

  private enterFrame({ file = '', line: fileLine, body }: ShellFunction, name: string): void {
    const { shell, frame: outer } = this;
    const caller = outer ? outer.name : this.argzero;
    shell.frame = { kind: 'function', name, file, fileLine, caller, callerLine: this.line, outer };
    // Until an autoloaded function has been found, messages name its caller.
    if (body) shell.codeName = name;
    shell.tolerance &= ~Tolerate.return;
    shell.contexts.push('shfunc');
    shell.functionDepth++;
    if (shell.traps.onExit) shell.traps.enterFunction();
  }

  private leaveFrame(): void {
    const { shell } = this;
    const depth = shell.functionDepth--;
    shell.contexts.pop();
    shell.frame = this.frame;
    shell.running = this.running;
    shell.codeName = this.codeName;
    shell.tolerance = this.tolerance;
    shell.lastArgument = this.lastArgument;
    shell.runtime.line = this.line;
    if (!this.options.posixBuiltins) {
      shell.optionIndex = this.optionIndex;
      shell.optionOffset = this.optionOffset;
    }
    if (shell.traps.scoped) this.exitTrap = shell.traps.leaveFunction(depth);
  }

  private enterOptions(definition: ShellFunction, name: string): void {
    const { shell, running } = this;
    const { sticky } = definition;
    if (!this.options.posixBuiltins) {
      shell.optionIndex = 1;
      shell.optionOffset = 0;
    }
    if (sticky !== undefined && sticky.key !== this.sticky?.key) enterEmulation(shell, sticky);
    if (hasAttributes(definition) || (running && hasAttributes(running))) applyAttributes(shell, definition);
    if (shell.runtime.options.functionArgzero) shell.runtime.params.argzero = name;
    shell.running = definition;
  }

  private leaveOptions(): void {
    const { shell, options } = this;
    const { runtime, disabledPatterns } = shell;
    const now = runtime.options;
    const emulated = shell.sticky !== this.sticky;
    shell.sticky = this.sticky;
    if (disabledPatterns.value !== this.patterns && (emulated || now.localPatterns))
      disabledPatterns.value = this.patterns;
    if (emulated || now.localOptions) {
      runtime.options = options;
      runtime.emulation = this.emulation;
      if (now.privileged !== options.privileged) runtime.setOption('privileged', now.privileged);
    } else if (now !== options) for (const name of ALWAYS_LOCAL) runtime.setOption(name, options[name]);
  }
}
