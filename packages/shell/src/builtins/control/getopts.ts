import type { Builtin, BuiltinIO } from '@zshkit/core';
import { assignNamed, isSet, positionals, setScalar } from '@zshkit/core/internal';
import { type Shell, shellOf } from '../../shell';

/** One option: its letter, after a `+` if it had one, and what is wrong with it, if anything. */
interface Found {
  readonly option: string;
  readonly argument: string;
  readonly fault?: '?' | ':';
}

/** Moves on to the next letter. Returns its word, or `undefined` where the options end. */
function seekLetter(shell: Shell, args: readonly string[], posix: boolean): string | undefined {
  if (shell.optionIndex < 1) Object.assign(shell, { optionIndex: 1, optionOffset: 0 });
  const current = args[shell.optionIndex - 1];
  if (current === undefined) return undefined;
  if (shell.optionOffset >= current.length && shell.optionOffset > 0) nextWord(shell);
  const word = args[shell.optionIndex - 1] ?? '';
  if (shell.optionOffset > 0) return word;
  if (word === '--') shell.optionIndex++;
  if (word === '--' || !(posix ? /^-./s : /^[-+]./s).test(word)) return undefined;
  shell.optionOffset = 1;
  return word;
}

function nextWord(shell: Shell): void {
  shell.optionIndex++;
  shell.optionOffset = 0;
}

function readOption(
  shell: Shell,
  letters: string,
  word: string,
  next: string | undefined,
  posix: boolean,
): Found {
  const letter = String.fromCodePoint(word.codePointAt(shell.optionOffset) ?? 0);
  const option = word.startsWith('+') ? `+${letter}` : letter;
  const rest = word.slice((shell.optionOffset += letter.length));
  const at = letter === ':' ? -1 : letters.indexOf(letter);
  const takesArgument = at >= 0 && letters[at + letter.length] === ':';
  if (takesArgument && (rest !== '' || next !== undefined)) {
    if (rest === '') nextWord(shell);
    nextWord(shell);
    return { option, argument: rest || (next ?? '') };
  }
  if (at >= 0 && !takesArgument) return { option, argument: '' };
  if (posix && rest === '') nextWord(shell);
  return { option, argument: '', fault: at < 0 ? '?' : ':' };
}

function complaint({ option, fault }: Found): string {
  const written = option.length > 1 && option.startsWith('+') ? option : `-${option}`;
  return fault === '?' ? `bad option: ${written}` : `argument expected after ${written} option`;
}

function run(io: BuiltinIO, [specification = '', name = '', ...given]: string[]): number {
  const shell = shellOf(io.zsh);
  const { runtime } = shell;
  const args = given.length > 0 ? given : positionals(runtime);
  const posix = runtime.options.posixBuiltins || io.options.has('p');
  const quiet = specification.startsWith(':');
  const word = seekLetter(shell, args, posix);
  if (word === undefined) return 1;
  const found = readOption(shell, specification.slice(Number(quiet)), word, args[shell.optionIndex], posix);
  const { option, argument, fault } = found;
  if (fault && !quiet) runtime.warn(complaint(found));
  if (isSet(runtime, 'OPTARG') || runtime.options.typesetToUnset)
    setScalar(runtime, 'OPTARG', fault && quiet ? option : argument);
  assignNamed(runtime, name, fault && !quiet ? '?' : (fault ?? option));
  return 0;
}

export const getopts: Builtin = { options: 'p', minArgs: 2, run };
