// The builtins of zsh/zutil, which loads itself, and of zsh/datetime and zsh/stat.
import { after, type Argument } from '../argument';
import { writeNamed } from '../assignment';
import { visitCode } from '../code';
import type { Scan } from '../scan';
import { doubtArguments, type Handler, mayBeOption, readOptions, valuesOf } from './options';

/** The result may be a scalar, an array or an association. */
function writeResult(scan: Scan, argument: Argument | undefined): void {
  const name = argument && writeNamed(scan, argument, { value: 'text' });
  if (name !== undefined) scan.facts.add('array', name);
}

const zstyle: Handler = (scan, args, span) => {
  const [first] = args;
  if (!first || !mayBeOption(first)) return;
  if (first.text === '-e') {
    const texts = args.map(({ text }) => text);
    const code = texts.includes(undefined) ? undefined : texts.slice(3).join(' ');
    scan.later(false, () => visitCode(scan, span, code, 'eval', 'zstyle -e'));
  } else if (first.text === '-g') {
    writeResult(scan, args[1]);
  } else if (/^-[sba]$/.test(first.text ?? '') && args.slice(0, 3).every(({ count }) => count === 'one')) {
    writeResult(scan, args[3]);
  } else if (!/^-[-tTmdLq]?$/.test(first.text ?? '')) {
    doubtArguments(scan, { span }, 'zstyle');
  }
};

/** A word that is no option is a specification, such as `v+:=array`. Both kinds can start with `-`. */
const zparseopts: Handler = (scan, args) => {
  args.forEach((argument, at) => {
    const { text } = argument;
    if (text === undefined) {
      doubtArguments(scan, argument, 'zparseopts');
      return;
    }
    const option = /^-[DEFGKM]*[aAv]/.exec(text)?.[0];
    if (option === text) writeResult(scan, args[at + 1]);
    else if (option !== undefined && (text.includes('[') || !text.includes('=')))
      writeResult(scan, after(argument, option.length));
    for (const { index } of text.matchAll(/=/g)) writeResult(scan, after(argument, index + 1));
  });
};

/** A ternary `%(x.a.b)` evaluates the value of `x`. */
const zformat: Handler = (scan, [mode, name, format], span) => {
  writeResult(scan, name);
  const isInert =
    mode?.text === '-a' ||
    mode?.text === '-F' ||
    (mode?.text === '-f' && format?.text?.includes('(') === false);
  if (!isInert) doubtArguments(scan, { span }, 'zformat');
};

const strftime: Handler = (scan, args) => {
  const options = readOptions(args, 's');
  if (options.doubt) doubtArguments(scan, options.doubt, 'strftime', '; put -- before it');
  for (const name of valuesOf(options, 's')) {
    writeResult(scan, name);
    if (options.letters.includes('r')) scan.facts.add('number', name.prefix);
  }
};

const stat: Handler = (scan, args) => {
  const options = readOptions(
    args.filter(({ text }) => !text?.startsWith('+')),
    'AHfF',
  );
  if (options.doubt) doubtArguments(scan, options.doubt, 'zstat', '; put -- before it');
  for (const name of valuesOf(options, 'AH')) writeResult(scan, name);
};

/** Until its module is loaded, the name is that of an external command. */
const from =
  (module: string, handler: Handler): Handler =>
  (scan, args, span) => {
    if (scan.facts.has('loaded', module)) handler(scan, args, span);
  };

export const autoloaded: Record<string, Handler> = { zstyle, zparseopts, zformat };

export const loaded: Record<string, Handler> = {
  strftime: from('zsh/datetime', strftime),
  stat: from('zsh/stat', stat),
  zstat: from('zsh/stat', stat),
};
