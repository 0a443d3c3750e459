import type { BuiltinIO } from '@zshkit/core';
import { changeOption, findOption, optionForLetter, type Runtime, runtimeOf } from '@zshkit/core/internal';
import { listAllOptions } from './listing';

/** What is left for `set` to do once its options have taken effect. */
export interface SetRequest {
  /** Where it is present, there is nothing more to do. */
  status?: number;
  rest: string[];
  /** `-A` or `+A`. With no name, the arrays are to be listed. */
  array?: { name: string | undefined; plus: boolean };
  sort: '' | '-' | '+';
  /** Whether `-` or `--` ended the options. */
  ended: boolean;
  hadOptions: boolean;
  plus: boolean;
}

/** Each of these two returns what went wrong, if anything did. */
export function changeNamed(runtime: Runtime, text: string, on: boolean): string | undefined {
  const setting = findOption(text);
  if (!setting) return `no such option: ${text}`;
  return changeOption(runtime, setting.name, setting.value === on)
    ? undefined
    : `can't change option: ${text}`;
}

export function changeLettered(runtime: Runtime, letter: string, on: boolean): string | undefined {
  const setting = optionForLetter(runtime, letter);
  if (!setting) return `bad option: -${letter}`;
  return changeOption(runtime, setting.name, setting.value === on)
    ? undefined
    : `can't change option: -${letter}`;
}

/** Reads one word of options. Returns whether more may follow. */
function readWord(io: BuiltinIO, request: SetRequest, word: string): boolean {
  const runtime = runtimeOf(io.zsh);
  const on = word.startsWith('-');
  const check = (fault: string | undefined): void => {
    if (fault !== undefined) throw runtime.error(fault, { builtin: io.name });
  };
  for (let at = 1; at < word.length; at++) {
    const letter = word.charAt(at);
    if (letter !== '-' || on) request.hadOptions = true;
    if (letter === '-') return !(request.ended = true);
    if (letter === 's') request.sort = on ? '-' : '+';
    else if (letter !== 'o' && letter !== 'A') check(changeLettered(runtime, letter, on));
    else {
      const name = word.slice(at + 1) || request.rest.shift();
      if (letter === 'A') request.array = { name, plus: !on };
      else if (name !== undefined) check(changeNamed(runtime, name, on));
      else {
        io.write(listAllOptions(runtime, request.plus));
        request.status = 0;
      }
      return letter === 'o' || runtime.options.kshArrays;
    }
  }
  return true;
}

/** The option half of `set`. It uses up the front of `args`. */
export function applySetOptions(io: BuiltinIO, args: string[]): SetRequest {
  const runtime = runtimeOf(io.zsh);
  const request: SetRequest = { rest: args, sort: '', ended: false, hadOptions: false, plus: false };
  if (args[0] === '-' && runtime.emulation !== 'zsh') {
    runtime.setOption('verbose', false);
    runtime.setOption('xtrace', false);
    if (args.length === 1) return { ...request, status: 0 };
  }
  while (args[0]?.startsWith('-') || args[0]?.startsWith('+')) {
    const word = args.shift() ?? '';
    request.plus ||= word.startsWith('+');
    if (!readWord(io, request, word.length === 1 ? `${word}-` : word)) break;
  }
  return request;
}
