import { type BuiltinIO, defineModule, type FunctionCall, type FunctionHooks, type Zsh } from '@zshkit/core';
import { declareCompounds } from './compounds';
import { type Context, contextOf, MODULE, withContext } from './context';
import { followDiscipline, parameterHooks, subjectOf } from './disciplines';
import {
  followMathFunction,
  isMathFunction,
  noteSignature,
  removeMathFunctions,
  runMathFunction,
} from './math';
import { forgetFunction, nameResolver, namespaceOfCall, namespaceWord, placeFunction } from './namespaces';
import { parameters } from './parameters';

function nameref(io: BuiltinIO, args: string[]): number {
  const { options } = io;
  const flags = Array.from(options.letters, (letter) => (options.has(letter) ? '-' : '+') + letter);
  return io.runAs('typeset', ['-n', ...flags, '--', ...args]);
}

function contextOfCall(zsh: Zsh, call: FunctionCall): Context {
  const outer = contextOf(zsh);
  const calls = (outer.calls || zsh.params.depth - 1) + 1;
  const subject = subjectOf(call.definedAs);
  return {
    calls,
    ksh: zsh.emulation === 'ksh' ? { name: call.definedAs, level: calls } : undefined,
    namespace: namespaceOfCall(zsh, call),
    disciplined: subject === undefined ? outer.disciplined : [...outer.disciplined, subject],
  };
}

function wrapFunction(zsh: Zsh, call: FunctionCall, body: () => number): number {
  const { definedAs, args } = call;
  const run = isMathFunction(definedAs) ? (): number => runMathFunction(zsh, definedAs, args, body) : body;
  return withContext(zsh, contextOfCall(zsh, call), run);
}

const functionHooks: FunctionHooks = {
  define(zsh, words) {
    const [first = '', ...others] = words;
    if (!isMathFunction(first)) return words.map((name) => placeFunction(zsh, name));
    noteSignature(zsh, first, others);
    return [placeFunction(zsh, first)];
  },
  changed(zsh, name, exists) {
    if (!exists) forgetFunction(zsh, name);
    if (isMathFunction(name)) followMathFunction(zsh, name, exists);
    else followDiscipline(zsh, name, exists);
  },
};

/** Functions that are there already become disciplines too. With core alone there are none. */
function boot(zsh: Zsh): void {
  const listing = zsh.attempt(() => zsh.call('functions', ['+']).stdout) ?? '';
  for (const name of listing.split('\n')) followDiscipline(zsh, name, true);
}

export default defineModule({
  name: MODULE,
  apiVersion: 1,
  autoload: ['b:nameref'],
  builtins: { nameref: { options: '+gpru', run: nameref } },
  params: parameters,
  reservedWords: { namespace: namespaceWord },
  addedOptions: Object.fromEntries(
    ['typeset', 'declare', 'local', 'readonly'].map((name) => [name, { C: declareCompounds }]),
  ),
  syntax: { nestedNames: true, unexpandedOptions: 'C' },
  wrapFunction,
  functionHooks,
  parameterHooks,
  nameResolver,
  boot,
  cleanup: removeMathFunctions,
});
