// The command line, as "Invocation" in zsh's manual has it.
import { findOption, optionForLetter, type OptionSetting, type Runtime } from '@zshkit/core/internal';

/** Ends the command before any script runs. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly status = 1,
    /** Begins the message, in place of the name that the command was called by. */
    readonly prefix?: string,
  ) {
    super(message);
  }
}

const TOOLS = ['explain', 'analyze', 'template'] as const;
const SWITCHES = ['--json', '--strict'];

export interface Tool {
  readonly name: (typeof TOOLS)[number];
  /** The word or the file. */
  readonly subject: string;
}

export interface Invocation {
  /** What to do in place of running a script. */
  tool?: Tool;
  /** The tool's `--json` and `--strict`. */
  readonly switches: string[];
  /** A question about the command itself, which ends the reading of options. */
  query?: 'help' | 'version';
  /** Whether `-c` was given. */
  command: boolean;
  /** The options that were named, since the others get defaults that follow from the rest. */
  readonly named: Set<OptionSetting['name']>;
  /** The words that are not read yet; in the end, those after the options. */
  readonly words: string[];
}

/** Takes `--emulate MODE` off the front, since it decides how the shell is made. */
export function takeEmulation(words: string[]): string | undefined {
  let mode: string | undefined;
  while (words[0] === '--emulate' && words.length > 1) [, mode] = words.splice(0, 2);
  return mode;
}

/** Reads the options, and sets each at once, because one can change what later letters mean. */
export function readOptions(runtime: Runtime, words: readonly string[]): Invocation {
  const invocation: Invocation = { command: false, named: new Set(), switches: [], words: [...words] };
  while (/^[-+]/.test(invocation.words[0] ?? '')) {
    const word = invocation.words.shift() ?? '';
    const read = word.charAt(1) === '-' ? readLongOption : readLetters;
    if (word.length === 1 || read(runtime, invocation, word) === 'end') break;
  }
  const [stray] = invocation.switches;
  if (stray && !invocation.tool) throw new UsageError(`${stray} needs --explain, --analyze or --template`);
  // They may also follow the text of `-c`.
  while (invocation.tool && SWITCHES.includes(invocation.words.at(-1) ?? ''))
    invocation.switches.push(invocation.words.pop() ?? '');
  return invocation;
}

function readTool(invocation: Invocation, name: Tool['name']): void {
  const { words, switches, tool } = invocation;
  if (tool) throw new UsageError(`--${name} cannot follow --${tool.name}`);
  while (SWITCHES.includes(words[0] ?? '')) switches.push(words.shift() ?? '');
  const subject = words.shift();
  if (subject === undefined)
    throw new UsageError(`--${name}: ${name === 'explain' ? 'word' : 'file'} expected`);
  invocation.tool = { name, subject };
}

type Next = 'more' | 'end';

function readLongOption(runtime: Runtime, invocation: Invocation, word: string): Next {
  const name = word.slice(2);
  if (name === 'emulate') {
    const first = invocation.named.size === 0 && !invocation.command;
    throw new UsageError(`--emulate: ${first ? 'argument required' : 'must precede other options'}`);
  }
  if (name === 'help' || name === 'version') invocation.query = name;
  if (name === '' || invocation.query) return 'end';
  const tool = TOOLS.find((one) => word === `--${one}`);
  if (tool) readTool(invocation, tool);
  else if (SWITCHES.includes(word)) invocation.switches.push(word);
  else apply(runtime, invocation, optionNamed(name.replaceAll('-', '_')), word);
  return 'more';
}

function readLetters(runtime: Runtime, invocation: Invocation, word: string): Next {
  let next: Next = 'more';
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    const rest = word.slice(at + 1);
    if (letter === '-' || /\s/.test(letter)) return endOfLetters(word, at) ?? next;
    if (letter === 'o') {
      apply(runtime, invocation, optionNamed(rest || invocation.words.shift()), word);
      break;
    }
    if (letter === 'c') invocation.command = true;
    else if (letter === 'b' && !runtime.options.shOptionLetters) next = 'end';
    else apply(runtime, invocation, optionLettered(runtime, letter), word);
  }
  return next;
}

/** A last `-` ends the options. Blanks may follow the letters, as they do on a careless `#!` line. */
function endOfLetters(word: string, at: number): Next | undefined {
  const rest = word.slice(at);
  if (rest === '-') return 'end';
  if (rest.trim() === '') return undefined;
  throw new UsageError(`bad option string: '${word}'`);
}

function optionNamed(name: string | undefined): OptionSetting {
  if (name === undefined) throw new UsageError('string expected after -o');
  const setting = findOption(name);
  if (!setting) throw new UsageError(`no such option: ${name}`);
  return setting;
}

function optionLettered(runtime: Runtime, letter: string): OptionSetting {
  const setting = optionForLetter(runtime, letter);
  if (!setting) throw new UsageError(`bad option: -${letter}`);
  return setting;
}

function apply(runtime: Runtime, invocation: Invocation, { name, value }: OptionSetting, word: string): void {
  invocation.named.add(name);
  runtime.setOption(name, value === word.startsWith('-'));
}
