import type { Builtin, BuiltinIO, Zsh } from '@zshkit/core';
import {
  type Definition,
  defineStyle,
  deleteStyle,
  findDefinition,
  lookUpStyle,
  stylesOf,
  tryPattern,
} from './styles';

type Action = (io: BuiltinIO, args: readonly string[]) => number;

const isTrue = (value: string | undefined): boolean =>
  value === 'true' || value === 'yes' || value === 'on' || value === '1';

const styleNames = (zsh: Zsh): string[] => stylesOf(zsh).keys().sort();
const definitionsOf = (zsh: Zsh, style: string): readonly Definition[] => stylesOf(zsh).get(style) ?? [];
const quoted = (zsh: Zsh, words: readonly string[]): string =>
  words.map((word) => ` ${zsh.quote(word, 'output')}`).join('');

function listStyles(io: BuiltinIO): number {
  for (const style of styleNames(io.zsh)) {
    io.write(`${io.zsh.quote(style, 'output')}\n`);
    for (const { pattern, values, evaluated } of definitionsOf(io.zsh, style)) {
      io.write(`${evaluated ? '(eval)' : '      '}  ${pattern}${quoted(io.zsh, values)}\n`);
    }
  }
  return 0;
}

const listCommands: Action = (io, [metapattern = '*', only]) => {
  const { zsh } = io;
  const wanted = tryPattern(zsh, metapattern);
  if (!wanted || (only !== undefined && !stylesOf(zsh).has(only))) return 1;
  for (const style of only === undefined ? styleNames(zsh) : [only]) {
    for (const { pattern, values, evaluated } of definitionsOf(zsh, style)) {
      if (!wanted.test(pattern)) continue;
      io.write(`zstyle${evaluated ? ' -e' : ''}${quoted(zsh, [pattern, style, ...values])}\n`);
    }
  }
  return 0;
};

const define =
  (evaluated: boolean): Action =>
  (io, [pattern = '', style = '', ...values]) =>
    defineStyle(io.zsh, style, { pattern, values, evaluated, extended: io.zsh.options.extendedGlob })
      ? 0
      : io.fail(`invalid pattern: ${pattern}`);

const remove: Action = ({ zsh }, [pattern, ...styles]) => {
  if (pattern === undefined) stylesOf(zsh).clear();
  else for (const style of styles.length > 0 ? styles : styleNames(zsh)) deleteStyle(zsh, style, pattern);
  return 0;
};

function describe(
  zsh: Zsh,
  pattern: string | undefined,
  style: string | undefined,
): readonly string[] | undefined {
  const find = (name: string): Definition | undefined =>
    definitionsOf(zsh, name).find((definition) => definition.pattern === pattern);
  if (style !== undefined) return find(style)?.values;
  if (pattern !== undefined) return styleNames(zsh).filter(find);
  return [...new Set(styleNames(zsh).flatMap((name) => definitionsOf(zsh, name).map((one) => one.pattern)))];
}

const retrieve: Action = ({ zsh }, [name = '', pattern, style]) => {
  const found = describe(zsh, pattern, style);
  zsh.params.set(name, found ?? []);
  return found ? 0 : 1;
};

const query: Action = ({ zsh }, [context = '', style = '']) => (findDefinition(zsh, context, style) ? 0 : 1);

const asString: Action = ({ zsh }, args) => {
  const { 0: context = '', 1: style = '', 2: name = '', 3: separator = ' ' } = args;
  const values = lookUpStyle(zsh, context, style) ?? [];
  zsh.budget.checkString(values.length * separator.length);
  zsh.params.set(name, values.length === 1 ? (values[0] ?? '') : values.join(separator));
  return values.length > 0 ? 0 : 1;
};

const asBoolean: Action = ({ zsh }, [context = '', style = '', name = '']) => {
  const values = lookUpStyle(zsh, context, style);
  const yes = values?.length === 1 && isTrue(values[0]);
  zsh.params.set(name, yes ? 'yes' : 'no');
  return yes ? 0 : 1;
};

const asArray: Action = ({ zsh }, [context = '', style = '', name = '']) => {
  const values = lookUpStyle(zsh, context, style);
  zsh.params.set(name, values ?? []);
  return values ? 0 : 1;
};

const test =
  (trueByDefault: boolean): Action =>
  ({ zsh }, [context = '', style = '', ...wanted]) => {
    const values = lookUpStyle(zsh, context, style);
    if (!values?.length) return trueByDefault ? 0 : values ? 1 : 2;
    return (wanted.length > 0 ? wanted.some((one) => values.includes(one)) : isTrue(values[0])) ? 0 : 1;
  };

const match: Action = ({ zsh }, [context = '', style = '', text = '']) => {
  const values = lookUpStyle(zsh, context, style);
  const pattern = values && tryPattern(zsh, text);
  return values?.some((value) => pattern?.test(value)) ? 0 : 1;
};

type Form = readonly [action: Action, minArgs: number, maxArgs: number];

const DEFINE: Form = [define(false), 2, Infinity];
const FORMS = new Map<string, Form>([
  ['-', DEFINE],
  ['--', DEFINE],
  ['-e', [define(true), 2, Infinity]],
  ['-L', [listCommands, 0, 2]],
  ['-d', [remove, 0, Infinity]],
  ['-g', [retrieve, 1, 3]],
  ['-q', [query, 2, 2]],
  ['-s', [asString, 3, 4]],
  ['-b', [asBoolean, 3, 3]],
  ['-a', [asArray, 3, 3]],
  ['-t', [test(false), 2, Infinity]],
  ['-T', [test(true), 2, Infinity]],
  ['-m', [match, 3, 3]],
]);

export const zstyle: Builtin = {
  run(io, args) {
    if (args[0] === '--') args.shift();
    const [first] = args;
    if (first === undefined) return listStyles(io);
    const form = first.startsWith('-') ? FORMS.get(args.shift() ?? '') : DEFINE;
    if (!form) return io.fail(`${first.length > 2 ? 'invalid argument' : 'invalid option'}: ${first}`);
    if (args.length < form[1]) return io.fail('not enough arguments');
    return args.length > form[2] ? io.fail('too many arguments') : form[0](io, args);
  },
};
