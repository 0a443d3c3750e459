// The builtins that are given names of parameters, or arithmetic.
import { type Argument, fixedArgument } from '../argument';
import { evaluateArgument } from '../arithmetic';
import { write, writeNamed } from '../assignment';
import { removeFunctions } from './definitions';
import { doubtArguments, type Handler, readOptions, valuesOf } from './options';

const arithmetic: Handler = (scan, args) => {
  for (const argument of args) if (argument.text !== '--') evaluateArgument(scan, argument);
};

/** Each argument is a count, or the name of an array. */
const shift: Handler = (scan, args, span) => {
  const operands = args.filter(({ text }) => text !== '-p');
  arithmetic(scan, operands, span);
  const names = operands.filter(({ text }) => /^[a-z_]\w*$/i.test(text ?? ''));
  for (const name of names) writeNamed(scan, name, { value: 'array' });
  if (names.length === 0) scan.parameter(span, '@', 'write');
};

function withoutPrompt(argument: Argument): Argument {
  const at = argument.prefix.indexOf('?');
  return at < 0 || argument.count !== 'one'
    ? argument
    : fixedArgument(argument.span, argument.prefix.slice(0, at));
}

const read: Handler = (scan, args, span) => {
  const options = readOptions(args, 'du', 'kt');
  const { letters, operands, doubt } = options;
  if (doubt) {
    doubtArguments(scan, doubt, 'read');
    return;
  }
  for (const timeout of valuesOf(options, 't')) evaluateArgument(scan, timeout);
  const value = letters.includes('A') ? 'array' : 'text';
  const names = operands
    .map((name, at) => (at === 0 ? withoutPrompt(name) : name))
    .filter(({ text }) => text !== '');
  for (const name of names) writeNamed(scan, name, { value, isCasual: value === 'text' });
  if (names.length === 0) write(scan, span, value === 'array' ? 'reply' : 'REPLY', { value });
};

const getopts: Handler = (scan, args, span) => {
  const [letters, name] = args.slice(args.findIndex(({ text }) => text !== '-p' && text !== '--'));
  if (letters && (letters.count !== 'one' || /^-|^$/.test(letters.prefix)))
    doubtArguments(scan, letters, 'getopts');
  if (name) writeNamed(scan, name, { value: 'text' });
  write(scan, span, 'OPTARG', { value: 'text' });
  write(scan, span, 'OPTIND', { value: 'number' });
};

const unset: Handler = (scan, args) => {
  const { letters, operands } = readOptions(args);
  if (letters.includes('f')) {
    removeFunctions(scan, args);
    return;
  }
  for (const operand of operands) {
    if (letters.includes('m')) doubtArguments(scan, operand, 'unset -m');
    const name = letters.includes('m') ? undefined : writeNamed(scan, operand, { value: 'none' });
    if (name !== undefined && name === operand.text) scan.facts.add('retyped', name);
  }
};

export const data: Record<string, Handler> = {
  ...Object.fromEntries(
    ['let', 'return', 'exit', 'bye', 'logout', 'break', 'continue'].map((name) => [name, arithmetic]),
  ),
  shift,
  read,
  getln: read,
  getopts,
  unset,
};
