import type { Runtime } from '../runtime/runtime';
import type { Zsh } from '../zsh';
import { runDeclaration } from './declaring';
import { type ChangingSyntax, takeOptions } from './options';
import type { Builtin, BuiltinIO, BuiltinOptions, Declarer } from './types';

/** A builtin of zsh/main, which may use more than the public API has. */
export type MainBuiltin = Builtin & ChangingSyntax;

/** The descriptors that a builtin runs with. */
export interface Streams {
  write(descriptor: number, text: string): unknown;
  /** Reads to the end of input. */
  readAll(descriptor: number): string;
  /** Takes the builtin's messages in the interpreter's place. */
  report?(message: string, builtin: string): void;
}

export class BuiltinCall implements BuiltinIO {
  constructor(
    private readonly runtime: Runtime,
    private readonly streams: Streams,
    readonly name: string,
    readonly options: BuiltinOptions,
  ) {}

  get zsh(): Zsh {
    return this.runtime.zsh;
  }

  write(text: string): void {
    this.streams.write(1, text);
  }

  writeError(text: string): void {
    this.streams.write(2, text);
  }

  read(file?: string): string {
    if (file === undefined) return this.streams.readAll(0);
    return this.runtime.requireInterpreter('reading a file').readFile(file);
  }

  fail(message: string): 1 {
    if (this.streams.report) this.streams.report(message, this.name);
    else this.runtime.warn(message, this.name);
    return 1;
  }

  declare(args: string[], each: Declarer): number {
    return runDeclaration(this.runtime, this, args, each);
  }

  runAs(name: string, args: string[]): number {
    const { features, host } = this.runtime;
    const builtin = features.builtins.get(name);
    if (host.builtins?.has(name) === false) return this.fail(`${name}: not permitted`);
    return builtin ? this.forward(builtin, args) : this.fail(`no such builtin: ${name}`);
  }

  /** Runs another builtin in this call's place. */
  forward(builtin: Builtin, args: string[]): number {
    return callBuiltin(this.runtime, this.name, builtin, args, this.streams);
  }
}

/** Parses a builtin's options, counts its arguments and runs it. `args`, without the name, is used up. */
export function callBuiltin(
  runtime: Runtime,
  name: string,
  builtin: MainBuiltin,
  args: string[],
  streams: Streams,
  options = takeOptions(builtin, args),
): number {
  const io = new BuiltinCall(runtime, streams, name, options);
  if (options.problem !== undefined) return io.fail(options.problem);
  if (args.length < (builtin.minArgs ?? 0)) return io.fail('not enough arguments');
  if (args.length > (builtin.maxArgs ?? Infinity)) return io.fail('too many arguments');
  return builtin.run(io, args);
}
