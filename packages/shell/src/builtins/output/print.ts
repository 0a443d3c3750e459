import type { Builtin, BuiltinIO, BuiltinOptions } from '@zshkit/core';
import {
  abbreviateDirectory,
  decodeEscapes,
  type EscapeStyle,
  type MainBuiltin,
  patternFromText,
  type Runtime,
  runtimeOf,
  sortWords,
} from '@zshkit/core/internal';
import { splitShellWords } from '@zshkit/syntax';
import { expandPrompts } from '../../prompt';
import { type Shell, shellOf } from '../../shell';
import { chooseDescriptor, destinationConflict, isKept, keep, pushBuffer } from './destination';
import { expandTabs, inColumns } from './layout';
import { printFormatted } from './printf';

/** Decodes the words in place, and drops those after a `\c`. Returns whether there was one. */
function decodeWords(runtime: Runtime, words: string[], style: EscapeStyle): boolean {
  for (let at = 0; at < words.length; at++) {
    const word = words[at] ?? '';
    if (style !== 'bindkey' && !word.includes('\\')) continue;
    const { text, stopped } = decodeEscapes(runtime, word, style);
    words[at] = text;
    if (!stopped) continue;
    words.length = at + 1;
    return true;
  }
  return false;
}

function join(runtime: Runtime, words: readonly string[], separator: string): string {
  if (words.length === 1) return words[0] ?? '';
  runtime.budget.checkString(words.reduce((size, word) => size + word.length + 1, 0));
  return words.join(separator);
}

function escapeStyle(options: BuiltinOptions): EscapeStyle | undefined {
  if (options.has('f') || (!options.has('e') && (options.has('r') || options.has('R')))) return undefined;
  return options.has('b') ? 'bindkey' : options.has('e') ? 'echo' : 'print';
}

function selectMatching(runtime: Runtime, [source = '', ...words]: readonly string[]): string[] | string {
  const pattern = runtime.zsh.attempt(() => patternFromText(runtime, source));
  return pattern ? words.filter((word) => pattern.test(word)) : `bad pattern: ${source}`;
}

function transform(shell: Shell, options: BuiltinOptions, given: string[]): string[] {
  const { runtime } = shell;
  let words = options.has('P') ? expandPrompts(shell, given) : given;
  if (options.has('D')) words = words.map((word) => abbreviateDirectory(runtime, word));
  if (!options.has('o') && !options.has('O')) return words;
  return sortWords(runtime, words, { ignoreCase: options.has('i'), reverse: options.has('O') });
}

const integerArgument = (text: string): number =>
  /^\s*[-+]?\d*$/.test(text) ? parseInt(text, 10) || 0 : NaN;

function layoutProblem(options: BuiltinOptions): string | undefined {
  const columns = options.argument('C');
  if (columns !== undefined) {
    const count = integerArgument(columns);
    if (Number.isNaN(count)) return `number expected after -C: ${columns}`;
    return count > 0 ? undefined : `invalid number of columns: ${columns}`;
  }
  const letter = options.has('X') ? 'X' : 'x';
  const stop = options.argument(letter);
  if (stop === undefined || options.has('c') || integerArgument(stop) > 0) return undefined;
  return `positive integer expected after -${letter}: ${stop}`;
}

function layOut(
  runtime: Runtime,
  options: BuiltinOptions,
  words: readonly string[],
  stopped: boolean,
): string {
  const terminator = options.has('N') ? '\0' : '\n';
  const columns = options.argument('C');
  if (columns !== undefined || options.has('c')) {
    const count = columns === undefined ? undefined : integerArgument(columns);
    return inColumns(runtime, words, { count, across: options.has('a'), terminator });
  }
  const separator = options.has('l') ? '\n' : options.has('N') ? '\0' : ' ';
  const stop = options.argument('X') ?? options.argument('x');
  const text =
    stop === undefined
      ? join(runtime, words, separator)
      : expandTabs(runtime, words, separator, integerArgument(stop), options.has('X'));
  return stopped || options.has('n') || (options.has('v') && !options.has('l')) ? text : text + terminator;
}

/** `-z`, `-s` and `-S`, which take the words as they are. */
function record(runtime: Runtime, io: BuiltinIO, words: readonly string[]): number {
  const text = join(runtime, words, ' ');
  const asLine = io.options.has('S');
  if (asLine && words.length > 1) return io.fail('option -S takes a single argument');
  keep(runtime, io, text, asLine ? splitShellWords(text, { comments: 'words', newlines: false }) : words);
  return 0;
}

function output(shell: Shell, io: BuiltinIO, given: string[]): number {
  const { runtime } = shell;
  const { options } = io;
  const style = escapeStyle(options);
  const stopped = style !== undefined && decodeWords(runtime, given, style);
  const words = transform(shell, options, given);
  const descriptor = chooseDescriptor(shell, io);
  if (typeof descriptor === 'string') return io.fail(descriptor);
  const format = options.argument('f');
  if (format !== undefined) {
    const wasSelected = options.has('m') || options.has('o') || options.has('O');
    return wasSelected && words.length === 0 ? 0 : printFormatted(shell, io, format, words, descriptor);
  }
  if (isKept(io) && !options.has('v')) return record(runtime, io, words);
  const problem = layoutProblem(options);
  if (problem !== undefined) return io.fail(problem);
  const text = layOut(runtime, options, words, stopped);
  if (options.has('v')) keep(runtime, io, text, words);
  else shell.io.write(descriptor, text);
  return 0;
}

function writeWords(io: BuiltinIO, words: string[], style: EscapeStyle | undefined): number {
  const runtime = runtimeOf(io.zsh);
  const stopped = style !== undefined && decodeWords(runtime, words, style);
  const text = join(runtime, words, io.options.has('l') ? '\n' : ' ');
  io.write(stopped || io.options.has('n') ? text : `${text}\n`);
  return 0;
}

/** Most calls have no options but these. */
const SIMPLE = /^[-rnl]*$/;

export const print: MainBuiltin = {
  options: 'abcC:Df:ilmnNoOpPrRsSu:v:x:X:z-',
  syntaxAfter: (options) =>
    options.has('R') && !options.has('f') ? { options: 'ne', unknownOption: 'argument' } : undefined,
  run(io, args) {
    const { options } = io;
    if (SIMPLE.test(options.letters)) return writeWords(io, args, options.has('r') ? undefined : 'print');
    const shell = shellOf(io.zsh);
    const conflict = destinationConflict(io);
    if (conflict !== undefined) return io.fail(conflict);
    if (!options.has('m')) return output(shell, io, args);
    const matching = args.length === 0 ? 'no pattern specified' : selectMatching(shell.runtime, args);
    return typeof matching === 'string' ? io.fail(matching) : output(shell, io, matching);
  },
};

export const echo: Builtin = {
  options: 'neE',
  unknownOption: 'argument',
  run(io, args) {
    const raw = !io.options.has('e') && (io.options.has('E') || io.zsh.options.bsdEcho);
    return writeWords(io, args, raw ? undefined : 'echo');
  },
};

export const pushln: Builtin = {
  run(io, args) {
    const runtime = runtimeOf(io.zsh);
    decodeWords(runtime, args, 'print');
    pushBuffer(runtime, join(runtime, args, ' '));
    return 0;
  },
};
