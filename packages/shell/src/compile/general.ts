import type { Builtin } from '@zshkit/core/internal';
import type { SimpleCommand } from '@zshkit/syntax';
import { callFunction } from '../functions/call';
import type { ShellFunction } from '../functions/definition';
import { nullCommand } from '../io';
import { runExternal } from '../process';
import type { Shell, Step } from '../shell';
import type { Context } from './context';
import { terminate } from './exit';
import { attempt, failWords, outcomeOf, SpecialBuiltinError } from './failure';
import { CallSite, runBuiltin } from './lookup';
import { CommandWords, type Modifiers, WordReader } from './modifiers';
import { kindOfBuiltin, Surroundings } from './surroundings';
import { quoteWords, traceIn } from './trace';

/** A command whose words have been expanded. With neither a function nor a builtin, it is external. */
interface Call {
  readonly name: string;
  readonly args: string[];
  readonly modifiers: Modifiers;
  readonly definition: ShellFunction | undefined;
  readonly builtin: Builtin | undefined;
}

/** A simple command of any shape: with assignments, redirections, precommand modifiers or a computed name. */
export class GeneralCommand {
  private readonly shell: Shell;
  private readonly words: CommandWords;
  private readonly site: CallSite;

  constructor(
    private readonly context: Context,
    private readonly node: SimpleCommand,
    private readonly surroundings = new Surroundings(context, node),
  ) {
    const { shell } = context;
    const words = node.words.filter((word) => word.type === 'Word');
    this.shell = shell;
    this.words = new CommandWords(shell, words);
    this.site = new CallSite(shell);
  }

  run(): number {
    const { shell } = this;
    const { substitutions } = shell.io;
    const reader = new WordReader(shell, this.words);
    const name = reader.readName();
    if (name === undefined) return this.runNameless(reader, substitutions);
    const call = this.resolve(name, reader);
    if (!call) return 1;
    const status = this.perform(call);
    if (!call.modifiers.exec) return status;
    return call.definition || call.builtin ? shell.exit(status) : terminate(shell, status);
  }

  private resolve(name: string, reader: WordReader): Call | undefined {
    const { site, shell } = this;
    const { modifiers } = reader;
    const { posixBuiltins } = shell.runtime.options;
    site.resolve(name);
    const describes = modifiers.describe !== undefined;
    const externalOnly = modifiers.command ? !posixBuiltins && !describes : modifiers.exec && posixBuiltins;
    const definition = externalOnly || modifiers.command || modifiers.builtin ? undefined : site.function;
    const builtin = externalOnly || definition ? undefined : site.builtin;
    try {
      const args = reader.readArguments(builtin !== undefined && site.assigns);
      if (modifiers.describe !== undefined) args.unshift(modifiers.describe, '--');
      if (builtin || !modifiers.builtin || modifiers.command)
        return { name, args, modifiers, definition, builtin };
      shell.runtime.warn(`no such builtin: ${name}`);
    } catch (error) {
      failWords(shell, error, !definition && !builtin);
    }
    return undefined;
  }

  private perform(call: Call): number {
    const { shell, surroundings } = this;
    const { name, args, modifiers, definition, builtin } = call;
    const body = this.bodyOf(call);
    shell.lastArgument = args[args.length - 1] ?? name;
    if (definition) return surroundings.around(body, 'function');
    if (!builtin || modifiers.command) return this.performApart(body, !builtin);
    // The `:` of SH_NULLCMD is no special builtin.
    return surroundings.around(body, this.node.words.length > 0 ? kindOfBuiltin(shell, name) : 'ordinary');
  }

  /** What goes wrong in an external command, or after `command`, is the failure of that command alone. */
  private performApart(body: Step, isExternal: boolean): number {
    const { shell, surroundings } = this;
    const { forkedAt } = shell;
    if (isExternal) shell.forkedAt = shell.contexts.length;
    try {
      const result = attempt(shell, () => surroundings.around(body, isExternal ? 'external' : 'ordinary'));
      return result instanceof SpecialBuiltinError ? result.usualStatus : outcomeOf(result);
    } finally {
      shell.forkedAt = forkedAt;
    }
  }

  private bodyOf(call: Call): Step {
    const { shell } = this;
    const { name, args, definition, builtin } = call;
    return () => {
      if (shell.runtime.options.xtrace) this.trace(call);
      if (definition) return callFunction(shell, definition, args);
      return builtin ? runBuiltin(shell, name, builtin, args) : this.runExternal(call);
    };
  }

  private trace({ name, args, modifiers, definition }: Call): void {
    const shown = modifiers.describe === undefined ? args : args.toSpliced(1, 1);
    traceIn(this.context, quoteWords(this.shell, [name, ...shown]));
    // The trace of a function's own commands follows its redirections.
    if (definition && this.node.redirections.length > 0) this.shell.traceOutput = undefined;
  }

  private runExternal({ name, args, modifiers }: Call): number {
    const { exec: replace, emptyEnvironment, defaultPath } = modifiers;
    const argv0 = modifiers.argv0 ?? (modifiers['-'] ? `-${name}` : undefined);
    const how = { node: this.node, replace, argv0, emptyEnvironment, defaultPath };
    return runExternal(this.shell, [name, ...args], how);
  }

  /** Redirections alone run NULLCMD, or after `exec` they stay. */
  private runNameless(reader: WordReader, substitutions: number): number {
    const { shell, node, surroundings } = this;
    const { runtime, io } = shell;
    const { exec, builtin, command } = reader.modifiers;
    const status = (): number => (io.substitutions === substitutions ? 0 : runtime.status);
    if (node.redirections.length === 0) return surroundings.alone(status);
    if (exec)
      return surroundings.forGood(status, runtime.options.posixBuiltins && !command ? 'special' : 'ordinary');
    if (node.assignments.length > 0 || builtin || command) return surroundings.alone(status);
    const call = this.resolve(nullCommand(shell, node.redirections), reader);
    return call ? this.perform(call) : 1;
  }
}
