import type { Builtin, BuiltinIO } from '@zshkit/core';
import { changeOption, optionNames, patternFromText, runtimeOf } from '@zshkit/core/internal';
import { emulateBuiltin } from './emulate';
import { listOptions } from './listing';
import { changeLettered, changeNamed } from './set';

function changeMatching(io: BuiltinIO, text: string, on: boolean): void {
  const runtime = runtimeOf(io.zsh);
  const pattern = patternFromText(runtime, text.replaceAll('_', '').toLowerCase());
  for (const name of optionNames()) if (pattern.test(name.toLowerCase())) changeOption(runtime, name, on);
}

/** Takes the words with letters off the front of `args`. Returns whether they had `-m`. */
function readLetters(io: BuiltinIO, args: string[], on: boolean, note: (fault?: string) => void): boolean {
  const runtime = runtimeOf(io.zsh);
  let matching = false;
  while (args[0]?.startsWith('-') || args[0]?.startsWith('+')) {
    const word = args.shift() ?? '';
    const value = word.startsWith('-') === on;
    const [, letters = '', end, attached] = /^.([^o-]*)([o-]?)(.*)/s.exec(word) ?? [];
    for (const letter of letters)
      if (letter === 'm') matching = true;
      else note(changeLettered(runtime, letter, value));
    if (end === '-' || word.length === 1) break;
    const name = end === 'o' && (attached === '' ? args.shift() : attached);
    if (name !== false)
      note(name === undefined ? 'string expected after -o' : changeNamed(runtime, name, value));
  }
  return matching;
}

function changeOptions(io: BuiltinIO, args: string[], on: boolean): number {
  const runtime = runtimeOf(io.zsh);
  let status = 0;
  const note = (fault?: string): void => {
    if (fault !== undefined) status = io.fail(fault);
  };
  if (args.length === 0) io.write(listOptions(runtime, on));
  const matching = readLetters(io, args, on, note);
  for (const name of args)
    if (matching) changeMatching(io, name, on);
    else note(changeNamed(runtime, name, on));
  return status;
}

export const optionBuiltins: Record<string, Builtin> = {
  setopt: { run: (io, args) => changeOptions(io, args, true) },
  unsetopt: { run: (io, args) => changeOptions(io, args, false) },
  emulate: emulateBuiltin,
};
