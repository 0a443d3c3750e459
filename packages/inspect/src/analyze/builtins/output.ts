import type { Span } from '@zshkit/syntax';
import type { Argument } from '../argument';
import { evaluateArgument } from '../arithmetic';
import { writeNamed } from '../assignment';
import type { Scan } from '../scan';
import { doubtArguments, type Handler, readOptions, valuesOf } from './options';

const CONVERSION = /%(?:\d+\$)?[-+ #0']*(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?[lLh]*(.?)/gs;

/** Numeric conversions evaluate their arguments, and `%n` assigns to its own. */
function visitFormat(scan: Scan, format: Argument, args: readonly Argument[], builtin: string): void {
  const { text } = format;
  if (text === undefined) {
    if (args.length > 0 || format.count === 'any')
      doubtArguments(scan, format, builtin, '; use a fixed format');
    return;
  }
  const uses = Array.from(text.matchAll(CONVERSION)).flatMap(
    ([, width = '', precision = '', letter = '']) => [
      ...[width, precision].filter((size) => size.startsWith('*')).map(() => 'd'),
      ...(letter === '%' ? [] : [letter]),
    ],
  );
  // An escape can hide or make a percent sign.
  const isOrdered = !/\d\$|\\[%xuU0-7CMc]|%[^a-z%]*\\/.test(text.replace(/\\0?33|\\x1b/gi, ''));
  const steady = isOrdered ? args.findIndex(({ count }) => count !== 'one') : 0;
  const possible = [...new Set(isOrdered ? uses : [...uses, 'd'])];
  args.forEach((argument, at) => {
    const letters = steady < 0 || at < steady ? [uses[at % uses.length] ?? 's'] : possible;
    if (letters.includes('n')) doubtArguments(scan, argument, `${builtin} with %n`);
    else if (letters.some((letter) => !'sbqc'.includes(letter))) evaluateArgument(scan, argument);
  });
}

function visitDestinations(scan: Scan, names: readonly Argument[]): void {
  for (const name of names) writeNamed(scan, name, { value: 'text' });
}

const printf: Handler = (scan, args) => {
  const options = readOptions(args, 'v');
  const [format, ...rest] = options.operands;
  if (options.doubt && (rest.length > 0 || options.doubt.count === 'any')) {
    doubtArguments(scan, options.doubt, 'printf', '; use a fixed format');
    return;
  }
  visitDestinations(scan, valuesOf(options, 'v'));
  // A format such as `--- %d` is no option.
  const unusual = args.findIndex(({ text }) => /^-(?!v|-?$)/.test(text ?? ''));
  const dashed = unusual < args.length - options.operands.length ? args[unusual] : undefined;
  if (dashed) visitFormat(scan, dashed, args.slice(unusual + 1), 'printf');
  if (format) visitFormat(scan, format, rest, 'printf');
};

function visitPrompts(scan: Scan, span: Span, operands: readonly Argument[]): void {
  if (operands.some(({ text }) => text === undefined || /[$`\\]/.test(text)))
    scan.unknown(
      span,
      'prompt-expansion',
      'print -P performs the substitutions inside its text, under PROMPT_SUBST',
    );
}

const print: Handler = (scan, args, span) => {
  const options = readOptions(args, 'CfuvxX');
  const { letters, operands, doubt } = options;
  // Even one word can be `-va[$(cmd)]`.
  if (doubt) {
    doubtArguments(scan, doubt, 'print', '; put -- before it');
    return;
  }
  visitDestinations(scan, valuesOf(options, 'v'));
  if (letters.includes('P')) visitPrompts(scan, span, operands);
  // These letters drop, sort or rewrite the arguments first.
  const shuffled = /[mOoDPb]/.test(letters)
    ? operands.map((one): Argument => ({ ...one, count: 'any' }))
    : operands;
  for (const format of valuesOf(options, 'f')) visitFormat(scan, format, shuffled, 'print -f');
};

export const output: Record<string, Handler> = { print, printf };
