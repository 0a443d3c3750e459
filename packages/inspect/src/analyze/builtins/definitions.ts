// The builtins that run code, or give a name a new meaning.
import type { Span } from '@zshkit/syntax';
import type { Argument } from '../argument';
import { visitCode } from '../code';
import { distrustDefinitions } from '../commands';
import { ANY } from '../facts';
import type { Scan } from '../scan';
import { setOf } from '../specials';
import { type Handler, readOptions } from './options';

/** The modules whose features the analysis knows. */
const KNOWN_MODULES = setOf(
  'zsh/datetime zsh/mapfile zsh/mathfunc zsh/param/private zsh/parameter zsh/random zsh/regex zsh/stat zsh/terminfo zsh/zutil',
);

const operandsOf = (args: readonly Argument[]): readonly Argument[] =>
  args.slice(Number(/^--?$/.test(args[0]?.text ?? '')));
const mayDefine = (args: readonly Argument[]): boolean =>
  args.some(({ text }) => text?.includes('=') ?? true);

const evalBuiltin: Handler = (scan, args, span) => {
  const texts = operandsOf(args).map(({ text }) => text);
  visitCode(scan, span, texts.includes(undefined) ? undefined : texts.join(' '), 'eval', 'eval');
};

const source: Handler = (scan, args, span) => {
  const [file] = operandsOf(args);
  scan.file(file?.span ?? span, file?.text ?? null, 'read');
  scan.unknown(span, 'source', 'it runs the commands in a file');
};

const trap: Handler = (scan, args) => {
  const [code, ...signals] = args.slice(Number(args[0]?.text === '--'));
  if (!code || code.text === '' || code.text === '-' || (code.text !== undefined && signals.length === 0))
    return;
  // The traps that are no signals have numbers too, after those of the system.
  if (signals.some(({ text }) => /debug|\d\d/i.test(text ?? 'DEBUG') && text !== '15'))
    distrustDefinitions(scan);
  scan.later(false, () => visitCode(scan, code.span, code.text, 'trap', 'the trap'));
};

export function removeFunctions(scan: Scan, args: readonly Argument[]): void {
  const isPattern = args.some(({ text }) => /^-.*m/.test(text ?? ''));
  for (const { text } of args) scan.facts.add('removed', text === undefined || isPattern ? ANY : text);
}

const functions: Handler = (scan, args, span) => {
  const { letters, doubt } = readOptions(args);
  if (doubt || /[uUkzX]/.test(letters) || args.some(({ prefix }) => prefix.startsWith('+')))
    scan.unknown(span, 'autoload', 'the body of a function may come from a file');
  if (letters.includes('c')) distrustDefinitions(scan);
};

export function visitModules(scan: Scan, span: Span, names: readonly string[]): void {
  for (const name of names) {
    scan.facts.add('loaded', name);
    if (!KNOWN_MODULES.has(name))
      scan.unknown(
        span,
        'module',
        `the analysis does not follow what ${name === ANY ? 'this module' : name} adds`,
      );
  }
}

const zmodload: Handler = (scan, args, span) => {
  const { letters, operands, doubt } = readOptions(args);
  if (!doubt && (/^[eL]+$/.test(letters) || args.length === 0)) return;
  const names = (letters.includes('F') && !doubt ? operands.slice(0, 1) : operands).map(
    ({ text }) => text ?? ANY,
  );
  visitModules(scan, span, names);
  const removes = letters.includes('F') && operands.some(({ text }) => text?.startsWith('-') ?? true);
  if (!doubt && (removes || !/^[Fis]*$/.test(letters)))
    scan.unknown(span, 'module', 'it changes which builtins and parameters exist');
};

const switchEntries: Handler = (scan, args, span) => {
  if (args.some(({ text }) => !text?.startsWith('-')))
    scan.unknown(
      span,
      'command-lookup',
      'it changes which builtins, functions, aliases and reserved words exist',
    );
};

export const definitions: Record<string, Handler> = {
  eval: evalBuiltin,
  source,
  '.': source,
  trap,
  functions,
  zmodload,
  enable: switchEntries,
  disable: switchEntries,
  unfunction: removeFunctions,
  unhash: removeFunctions,
  alias(scan, args, span) {
    if (mayDefine(args)) scan.unknown(span, 'alias', 'an alias can change what any later line means');
  },
  autoload(scan, args, span) {
    if (args.length > 0) scan.unknown(span, 'autoload', 'the body of the function comes from a file');
  },
  hash(scan, args, span) {
    if (mayDefine(args) && args[0]?.text !== '-d')
      scan.unknown(span, 'command-lookup', 'hash can make any name run any program');
  },
};
