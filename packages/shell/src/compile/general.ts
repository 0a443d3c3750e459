import { type Builtin, isFilenameGenerationError } from '@zshkit/core/internal';
import type { SimpleCommand } from '@zshkit/syntax';
import { callFunction } from '../functions/call';
import type { ShellFunction } from '../functions/definition';
import { compileRedirections, nullCommand } from '../io';
import { runExternal } from '../process';
import type { Shell, Step } from '../shell';
import { compileAssignments, compilePrefixAssignments } from './assignment';
import type { Context } from './context';
import { exitOnFailure, terminate } from './exit';
import { Abort, recover } from './failure';
import { CallSite, runBuiltin } from './lookup';
import { CommandWords, type Modifiers, WordReader } from './modifiers';
import { quoteWords, traceIn } from './trace';

/** Under POSIX_BUILTINS, assignments before these stay, and their errors end the shell. */
const SPECIAL_BUILTINS = (
  '. : break bye continue declare eval exit export float integer local logout readonly return set shift ' +
  'source times trap typeset unset'
).split(' ');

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
  private readonly redirect: ((body: Step, permanent?: boolean) => number) | undefined;
  private assignAround: ((body: Step, keep?: boolean) => number) | undefined;
  private assign: (() => void) | undefined;

  constructor(
    private readonly context: Context,
    private readonly node: SimpleCommand,
  ) {
    const { shell } = context;
    const words = node.words.filter((word) => word.type === 'Word');
    this.shell = shell;
    this.words = new CommandWords(shell, words);
    this.site = new CallSite(shell);
    this.redirect =
      node.redirections.length > 0 ? compileRedirections(shell, node.redirections, true) : undefined;
  }

  run(): number {
    const { shell } = this;
    const { substitutions } = shell.io;
    const reader = new WordReader(shell, this.words);
    const name = reader.readName();
    const { modifiers } = reader;
    if (name === undefined) return this.runNameless(modifiers, substitutions);
    const call = this.resolve(name, modifiers, reader);
    if (!call) return 1;
    const status = this.perform(call);
    if (!modifiers.exec) return status;
    return call.definition || call.builtin ? shell.exit(status) : terminate(shell, status);
  }

  /** Runs a builtin or function inside this command's redirections and assignments. */
  surround(name: string, body: Step, shielded = false): number {
    const { shell, redirect } = this;
    const special = shell.runtime.options.posixBuiltins && !shielded && SPECIAL_BUILTINS.includes(name);
    if (!redirect) return this.withAssignments(body, special);
    let result: number | undefined;
    const status = this.keepingTrace(() => redirect(() => (result = this.withAssignments(body, special))));
    return result === undefined && special ? exitOnFailure(shell, status) : status;
  }

  private resolve(name: string, modifiers: Modifiers, reader?: WordReader): Call | undefined {
    const { site, shell } = this;
    const { posixBuiltins } = shell.runtime.options;
    site.resolve(name);
    const describes = modifiers.describe !== undefined;
    const externalOnly = modifiers.command ? !posixBuiltins && !describes : modifiers.exec && posixBuiltins;
    const definition = externalOnly || modifiers.command || modifiers.builtin ? undefined : site.function;
    const builtin = externalOnly || definition ? undefined : site.builtin;
    try {
      const args = reader?.readArguments(builtin?.declaration === true) ?? [];
      if (modifiers.describe !== undefined) args.unshift(modifiers.describe, '--');
      if (builtin || !modifiers.builtin || modifiers.command)
        return { name, args, modifiers, definition, builtin };
      shell.runtime.warn(`no such builtin: ${name}`);
    } catch (error) {
      // zsh generates the filenames for an external command in the process that was to run it.
      if (definition || builtin || !isFilenameGenerationError(error)) throw error;
    }
    return undefined;
  }

  private perform(call: Call): number {
    const { shell } = this;
    const { name, args, modifiers, definition, builtin } = call;
    shell.lastArgument = args.at(-1) ?? name;
    const body = (): number => {
      if (shell.runtime.options.xtrace) this.trace(call);
      if (definition) return this.callWithOwnTrace(definition, args);
      return builtin ? runBuiltin(shell, name, builtin, args) : this.runExternal(call);
    };
    if (builtin && !modifiers.command) return this.surround(name, body);
    // What goes wrong in the assignments or redirections of an external command is its failure alone.
    return definition
      ? this.surround(name, body, true)
      : recover(shell, () => this.surround(name, body, true));
  }

  private trace({ name, args, modifiers }: Call): void {
    const shown = modifiers.describe === undefined ? args : args.toSpliced(1, 1);
    traceIn(this.context, quoteWords(this.shell, [name, ...shown]));
  }

  private callWithOwnTrace(definition: ShellFunction, args: string[]): number {
    if (this.redirect) this.shell.traceOutput = undefined;
    return callFunction(this.shell, definition, args);
  }

  private runExternal({ name, args, modifiers }: Call): number {
    const { exec: replace, emptyEnvironment, defaultPath } = modifiers;
    const argv0 = modifiers.argv0 ?? (modifiers['-'] ? `-${name}` : undefined);
    return runExternal(this.shell, [name, ...args], {
      node: this.node,
      replace,
      argv0,
      emptyEnvironment,
      defaultPath,
    });
  }

  private withAssignments(body: Step, keep: boolean): number {
    const { assignments } = this.node;
    if (assignments.length === 0) return body();
    this.shell.constructs = this.context.constructs;
    return (this.assignAround ??= compilePrefixAssignments(this.shell, assignments))(body, keep);
  }

  /** The trace of a simple command goes where standard error went before its redirections. */
  private keepingTrace(body: Step): number {
    const { shell } = this;
    const { traceOutput } = shell;
    if (!shell.runtime.options.xtrace && !traceOutput) return body();
    const channel = shell.io.get(2);
    shell.traceOutput ??= (text): void => {
      if (channel) shell.io.writeLate(channel, text);
    };
    try {
      return body();
    } finally {
      shell.traceOutput = traceOutput;
    }
  }

  /** Redirections alone run NULLCMD, or after `exec` they stay. */
  private runNameless(modifiers: Modifiers, substitutions: number): number {
    const { shell, node, redirect } = this;
    const { runtime, io } = shell;
    const assign = (): number => {
      (this.assign ??= compileAssignments(shell, node.assignments))();
      return io.substitutions === substitutions ? 0 : runtime.status;
    };
    if (!redirect) return assign();
    if (modifiers.exec) return this.redirectForGood(redirect, assign, modifiers);
    if (node.assignments.length > 0 || modifiers.builtin || modifiers.command)
      return this.keepingTrace(() => redirect(assign));
    const call = this.resolve(nullCommand(shell, node.redirections), modifiers);
    return call ? this.perform(call) : 1;
  }

  private redirectForGood(
    redirect: (body: Step, permanent: boolean) => number,
    assign: Step,
    modifiers: Modifiers,
  ): number {
    const { shell } = this;
    let result: number | undefined;
    const status = this.keepingTrace(() => redirect(() => (result = assign()), true));
    if (result === undefined && shell.runtime.options.posixBuiltins && !modifiers.command)
      throw new Abort(status);
    return status;
  }
}
