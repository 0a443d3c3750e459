import {
  type Builtin,
  defineModule,
  defineState,
  encodeText,
  type Integer,
  type MathValue,
  type Zsh,
} from '@zshkit/core';

const NAME = 'zsh/example';

interface Values {
  readonly integer: Integer;
  readonly text: string;
  readonly array: readonly string[];
}

// What a module keeps goes in state, never in a variable: each shell has its own, and a subshell rolls it back.
const STATE = defineState<Values>(NAME, 'values');
const FIRST: Values = { integer: 42, text: 'example', array: ['example', 'array'] };

const valuesOf = (zsh: Zsh): Values => zsh.state(STATE).get('current') ?? FIRST;

function change(zsh: Zsh, changes: Partial<Values>): void {
  zsh.state(STATE).set('current', { ...valuesOf(zsh), ...changes });
}

const spaced = (words: readonly string[]): string => words.map((word) => ` ${word}`).join('');

/** Shows how it was called, and keeps its arguments in the module's parameters. */
const example: Builtin = {
  options: 'flags',
  run(io, args) {
    const { integer, text, array } = valuesOf(io.zsh);
    const letters = Array.from('afgls').filter((letter) => io.options.has(letter));
    io.write(`Options: ${letters.join('')}\nArguments:${spaced(args)}\nName: ${io.name}\n\n`);
    io.write(
      `Integer Parameter: ${String(integer)}\nString Parameter: ${text}\nArray Parameter:${spaced(array)}\n`,
    );
    change(io.zsh, { integer: args.length, text: args[0] ?? '', array: args });
    return 0;
  },
};

const toNumber = (value: MathValue): number => (typeof value === 'object' ? value.float : Number(value));

/** A bare number is an integer; a float is `{ float }`. */
function sum(values: readonly MathValue[]): MathValue {
  const total = values.reduce<number>((before, value) => before + toNumber(value), 0);
  return values.some((value) => typeof value === 'object') || !Number.isSafeInteger(total)
    ? { float: total }
    : total;
}

export default defineModule({
  name: NAME,
  apiVersion: 1,

  builtins: { example },

  conditions: {
    // [[ exam -ex ple ]]
    ex: { infix: true, test: (_zsh, words) => words.join('') === 'example' },
    // [[ -len word 4 ]]
    len: {
      minArgs: 1,
      maxArgs: 2,
      test: (zsh, [word = '', length = '0']) => encodeText(word).length === toNumber(zsh.arithmetic(length)),
    },
  },

  mathFunctions: {
    length: { string: true, call: (_zsh, text) => encodeText(text).length },
    sum: { minArgs: 1, maxArgs: Infinity, call: (_zsh, values) => sum(values) },
  },

  params: {
    exarr: { type: 'array', get: (zsh) => valuesOf(zsh).array, set: (zsh, array) => change(zsh, { array }) },
    exint: {
      type: 'integer',
      get: (zsh) => valuesOf(zsh).integer,
      set: (zsh, integer) => change(zsh, { integer }),
    },
    exstr: { type: 'scalar', get: (zsh) => valuesOf(zsh).text, set: (zsh, text) => change(zsh, { text }) },
  },

  reservedWords: {
    // exwith name { list } runs the list with $exstr set to the name.
    exwith: {
      run(zsh, name, body) {
        const { text } = valuesOf(zsh);
        change(zsh, { text: name });
        try {
          return body();
        } finally {
          change(zsh, { text });
        }
      },
    },
  },

  // Functions whose names start with `example` run with GLOB_DOTS.
  wrapFunction(zsh, { name }, body) {
    if (!name.startsWith('example')) return body();
    const { globDots } = zsh.options;
    zsh.setOptions({ globDots: true });
    try {
      return body();
    } finally {
      zsh.setOptions({ globDots });
    }
  },

  // $EXAMPLE is an ordinary parameter that refuses to be empty.
  parameterHooks: { set: (_zsh, _access, value) => (value === '' ? undefined : value) },

  boot(zsh) {
    zsh.modules.watch(NAME, 'EXAMPLE');
  },
});
