import {
  abbreviateDirectory,
  type Builtin,
  type BuiltinIO,
  Cell,
  directoryStack,
  getScalar,
  type Runtime,
  runtimeOf,
  setScalar,
} from '@zshkit/core/internal';
import { callHook } from '../../functions/call';
import { noteErrno } from '../../io/errno';
import { shellOf } from '../../shell';
import { type Destination, findDestination, workingInode } from './destination';

type Verb = 'cd' | 'pushd' | 'popd';

/** A change of directory that has been understood but not made. */
interface Move {
  /** Where to go; absent where only the stack changes. */
  readonly name?: string;
  /** The stack afterwards. */
  readonly stack: readonly string[];
  readonly announced?: boolean;
}

const STACK_INDEX = /^[-+]\d+$/;

/** Where `cd -` goes, whatever has been assigned to `$OLDPWD`. */
export const previousDirectory = ({ journal, host }: Runtime): Cell<string | undefined> =>
  new Cell(journal, host.environment?.get('OLDPWD'));

/** Takes off `-qsLP`. Any other word that begins with a dash is a directory or an index. */
function takeFlags(args: string[]): string {
  let flags = '';
  while (/^-[qsLP]+$/.test(args[0] ?? '')) flags += args.shift() ?? '';
  if (args[0] === '--') args.shift();
  return flags;
}

const pushes = (runtime: Runtime, verb: Verb): boolean =>
  verb === 'pushd' || (verb === 'cd' && runtime.options.autoPushd);

function moveTo(runtime: Runtime, verb: Verb, name: string, announced = false): Move {
  const stack = directoryStack(runtime).value;
  if (verb === 'popd') return { stack };
  return { name, stack: pushes(runtime, verb) ? [runtime.directory, ...stack] : stack, announced };
}

/** `at` counts in the list that `dirs` shows. */
function moveWithin(runtime: Runtime, verb: Verb, at: number): Move | string {
  const all = [runtime.directory, ...directoryStack(runtime).value];
  if (all[at] === undefined) return 'no such entry in dir stack';
  const others = all.toSpliced(at, 1);
  if (verb === 'pushd') return { name: all[at], stack: [...all.slice(at + 1), ...all.slice(0, at)] };
  if (verb === 'cd')
    return { name: all[at], stack: pushes(runtime, verb) ? others : others.slice(1), announced: true };
  if (all.length === 1) return 'directory stack empty';
  return { name: at === 0 ? others[0] : undefined, stack: others.slice(1) };
}

function moveByDefault(runtime: Runtime, verb: Verb): Move | string {
  if (verb === 'popd') return moveWithin(runtime, verb, 0);
  const [top, ...rest] = directoryStack(runtime).value;
  if (verb === 'pushd' && top !== undefined && !runtime.options.pushdToHome)
    return { name: top, stack: [runtime.directory, ...rest] };
  const home = getScalar(runtime, 'HOME');
  return home === undefined ? 'HOME not set' : moveTo(runtime, verb, home);
}

/** Returns the move, or why there is none. */
function planMove(runtime: Runtime, verb: Verb, [first, second]: readonly string[]): Move | string {
  const { directory, options } = runtime;
  if (first === undefined) return moveByDefault(runtime, verb);
  if (second !== undefined) {
    if (!directory.includes(first)) return `string not in pwd: ${first}`;
    return moveTo(
      runtime,
      verb,
      directory.replace(first, () => second),
      true,
    );
  }
  if (first === '-') return moveTo(runtime, verb, runtime.state(previousDirectory).value ?? directory, true);
  if (!STACK_INDEX.test(first) || options.posixCd) return moveTo(runtime, verb, first);
  const count = Number(first.slice(1));
  const fromTop = first.startsWith('+') !== options.pushdMinus;
  return moveWithin(runtime, verb, fromTop ? count : directoryStack(runtime).value.length - count);
}

function arrive(runtime: Runtime, path: string): void {
  const { directory } = runtime;
  runtime.state(previousDirectory).value = directory;
  runtime.state(workingInode).value = runtime.host.files?.stat(path, true)?.inode;
  runtime.directory = path;
  setScalar(runtime, 'OLDPWD', directory);
  setScalar(runtime, 'PWD', path);
}

function storeStack(runtime: Runtime, stack: readonly string[]): void {
  const duplicate = runtime.options.pushdIgnoreDups ? stack.indexOf(runtime.directory) : -1;
  const kept = duplicate < 0 ? stack : stack.toSpliced(duplicate, 1);
  const size = Number(getScalar(runtime, 'DIRSTACKSIZE'));
  directoryStack(runtime).value = size > 0 ? kept.slice(0, Math.max(size, 2) - 1) : kept;
}

function announce(io: BuiltinIO, verb: Verb, announced: boolean): void {
  const runtime = runtimeOf(io.zsh);
  const { interactive, pushdSilent, cdSilent, posixCd } = runtime.options;
  const all = [runtime.directory, ...directoryStack(runtime).value];
  if (verb !== 'cd' && interactive) {
    if (!pushdSilent) io.write(`${all.map((path) => abbreviateDirectory(runtime, path)).join(' ')}\n`);
  } else if (announced && !cdSilent && (interactive || posixCd))
    io.write(`${abbreviateDirectory(runtime, runtime.directory)}\n`);
}

function change(io: BuiltinIO, verb: Verb, args: string[]): number {
  const runtime = runtimeOf(io.zsh);
  const flags = takeFlags(args);
  if (args.length > (verb === 'popd' ? 1 : 2)) return io.fail('too many arguments');
  const move = planMove(runtime, verb, args);
  if (typeof move === 'string') return io.fail(move);
  const physical = flags.includes('P') || (runtime.options.chaseLinks && !flags.includes('L'));
  let destination: Destination | undefined;
  try {
    if (move.name !== undefined)
      destination = findDestination(runtime, move.name, { physical, refuseLinks: flags.includes('s') });
  } catch (error) {
    if (verb === 'popd') directoryStack(runtime).value = move.stack;
    return io.fail(`${noteErrno(runtime, error)}: ${move.name ?? ''}`);
  }
  arrive(runtime, destination?.path ?? runtime.directory);
  storeStack(runtime, move.stack);
  if (flags.includes('q')) return 0;
  announce(io, verb, move.announced === true || destination?.surprising === true);
  callHook(shellOf(runtime), 'chpwd', []);
  return 0;
}

export const cd: Builtin = { run: (io, args) => change(io, 'cd', args) };
export const pushd: Builtin = { run: (io, args) => change(io, 'pushd', args) };
export const popd: Builtin = { run: (io, args) => change(io, 'popd', args) };
