import type { Builtin, BuiltinIO } from '@zshkit/core';
import { absolutePath, quote, visible } from '@zshkit/core/internal';
import { findBuiltin, findFunction } from '../../compile/lookup';
import { reservedWordKind, reservedWords } from '../../compile/parse-options';
import type { ShellFunction } from '../../functions/definition';
import { functionText } from '../../functions/listing';
import { commandTable, fillCommandTable, findCommand, searchPath } from '../../process';
import { candidatesFor, DEFAULT_PATH, isExecutable } from '../../process/command-table';
import { type Alias, type Shell, shellOf } from '../../shell';
import { aliasText } from './alias';
import { eachMatch } from './names';

type Style = 'word' | 'csh' | 'verbose' | 'command' | 'plain';

interface Query {
  readonly io: BuiltinIO;
  readonly shell: Shell;
  readonly style: Style;
  /** The option letters that the builtin's name implies, and those that were given. */
  readonly letters: string;
  readonly indent: number | undefined;
}

/** One meaning of a name, as a line or more; empty where the name has no such meaning. */
type Meaning = (query: Query, name: string) => string;

const MOST_LINKS = 40;

function aliasLine({ shell, style }: Query, name: string, alias: Alias | undefined, suffix: boolean): string {
  if (!alias || alias.disabled) return '';
  const kind = alias.global ? 'global ' : suffix ? 'suffix ' : '';
  const text = visible(shell.runtime, alias.text);
  if (style === 'word') return `${name}: ${kind}alias\n`;
  if (style === 'csh') return `${name}: ${alias.global ? 'globally ' : kind}aliased to ${text}\n`;
  if (style === 'verbose') return `${name} is ${kind ? `a ${kind}` : 'an '}alias for ${text}\n`;
  return `${style === 'command' ? aliasText(shell, name, alias, { suffix }) : alias.text}\n`;
}

const asAlias: Meaning = (query, name) => aliasLine(query, name, query.shell.aliases.get(name), false);

const asSuffixAlias: Meaning = (query, name) => {
  const suffix = /.\.([^.]+)$/s.exec(name)?.[1];
  return suffix === undefined ? '' : aliasLine(query, suffix, query.shell.suffixAliases.get(suffix), true);
};

function worded({ style }: Query, name: string, endings: Partial<Record<Style, string>>): string {
  return `${name}${endings[style] ?? ''}\n`;
}

const asReservedWord: Meaning = (query, name) =>
  reservedWordKind(query.shell, name)
    ? worded(query, name, {
        word: ': reserved',
        csh: ': shell reserved word',
        verbose: ' is a reserved word',
      })
    : '';

const asBuiltin: Meaning = (query, name) =>
  findBuiltin(query.shell, name)
    ? worded(query, name, {
        word: ': builtin',
        csh: ': shell built-in command',
        verbose: ' is a shell builtin',
      })
    : '';

function functionOrigin({ runtime }: Shell, { name, body, file, autoload }: ShellFunction): string {
  const source = body ? file : autoload?.directory && `${autoload.directory}/${name}`;
  const from = source ? ` from ${quote(runtime, source, 'output')}` : '';
  return ` is ${body ? 'a' : 'an autoload'} shell function${from}`;
}

const asFunction: Meaning = (query, name) => {
  const { shell, style, letters, indent } = query;
  const definition = findFunction(shell, name);
  if (!definition) return '';
  if (style === 'csh' || (style !== 'word' && letters.includes('f')))
    return functionText(shell, definition, indent);
  return worded(query, name, { word: ': function', verbose: functionOrigin(shell, definition) });
};

/** The path after each symbolic link in it has been followed, one at a time. */
function linkSteps({ runtime }: Shell, path: string): string[] {
  const { files } = runtime.host;
  const steps: string[] = [];
  let [done, rest] = ['', absolutePath(runtime, path).split('/')];
  for (
    let part = rest.shift();
    files && part !== undefined && steps.length < MOST_LINKS;
    part = rest.shift()
  ) {
    if (part === '..') done = done.replace(/\/[^/]*$/, '');
    if (part === '' || part === '.' || part === '..') continue;
    if (files.stat(`${done}/${part}`, false)?.kind !== 'link') done += `/${part}`;
    else {
      const target = files.readLink(`${done}/${part}`);
      if (target.startsWith('/')) done = '';
      rest = [...target.split('/'), ...rest];
      steps.push([done, ...rest.filter(Boolean)].join('/'));
    }
  }
  return steps.length > 0 ? [...steps.slice(0, -1), done] : steps;
}

function commandLine({ shell, style, letters }: Query, name: string, path: string): string {
  const hashed = !candidatesFor(shell.runtime, name).includes(path) && !letters.includes('P');
  if (style === 'word') return `${name}: ${hashed ? 'hashed' : 'command'}\n`;
  const steps = /[sS]/.test(letters) ? linkSteps(shell, path) : [];
  const shown = [path, ...(letters.includes('S') ? steps : steps.slice(-1))];
  if (style !== 'verbose') return `${shown.join(' -> ')}\n`;
  return `${name} is ${hashed ? 'hashed to ' : ''}${shown.map((step) => quote(shell.runtime, step, 'output')).join(' -> ')}\n`;
}

const asCommand: Meaning = (query, name) => {
  const { shell, letters } = query;
  const { runtime } = shell;
  if (letters.includes('P')) {
    const path = candidatesFor(runtime, name, DEFAULT_PATH).find((file) => isExecutable(runtime, file));
    return path === undefined ? '' : commandLine(query, name, path);
  }
  const all = letters.includes('a') && !name.startsWith('/');
  const paths = all ? searchPath(shell, name) : [findCommand(shell, name) ?? []].flat();
  return paths.map((path) => commandLine(query, name, path)).join('');
};

const MEANINGS: readonly Meaning[] = [
  asAlias,
  asSuffixAlias,
  asReservedWord,
  asFunction,
  asBuiltin,
  asCommand,
];

function describeName(query: Query, name: string): boolean {
  const { io, letters, style } = query;
  let found = false;
  for (const meaning of letters.includes('p') ? [asCommand] : MEANINGS) {
    const text = meaning(query, name);
    io.write(text);
    found ||= text !== '';
    if (found && !letters.includes('a')) break;
  }
  if (!found && style !== 'plain' && style !== 'command')
    io.write(`${name}${style === 'word' ? ': none' : ' not found'}\n`);
  return found;
}

function describeMatches(query: Query, pattern: string): boolean {
  const { io, shell, letters } = query;
  const tables: [Meaning, () => readonly string[]][] = [
    [asAlias, () => shell.aliases.keys()],
    [asReservedWord, () => reservedWords(shell)],
    [asFunction, () => shell.functions.keys()],
    [asBuiltin, () => shell.runtime.features.builtins.keys()],
    [asCommand, () => commandTable(shell.runtime).keys()],
  ];
  let found = false;
  for (const [meaning, names] of letters.includes('p') ? tables.slice(-1) : tables) {
    const count = eachMatch(io, [pattern], names, (name) => {
      io.write(meaning(query, name));
    });
    if (count < 0) return false;
    found ||= count > 0;
  }
  return found;
}

function styleOf(letters: string): Style {
  if (letters.includes('w')) return 'word';
  if (letters.includes('c')) return 'csh';
  if (letters.includes('v')) return 'verbose';
  return letters.includes('C') ? 'command' : 'plain';
}

/** The width of `-x`: `undefined` for tabs, and NaN where it is no number. */
export function indentOf({ options }: BuiltinIO): number | undefined {
  const text = options.argument('x');
  if (text === undefined) return undefined;
  return /^\d{1,4}$/.test(text) ? Number(text) : NaN;
}

/** Besides `whence`'s own letters there are `C`, for the style of `command -v`, and `P`, for its default path. */
function describe(io: BuiltinIO, args: readonly string[], letters: string): number {
  const shell = shellOf(io.zsh);
  const query = { io, shell, letters, style: styleOf(letters), indent: indentOf(io) };
  if (args.length === 0) return 1;
  if (Number.isNaN(query.indent)) return io.fail('number expected after -x');
  if (!letters.includes('m')) return Number(args.map((name) => describeName(query, name)).includes(false));
  fillCommandTable(shell.runtime);
  return Number(!args.map((pattern) => describeMatches(query, pattern)).includes(true));
}

function whence(options: string, implied: string): Builtin {
  return {
    options,
    run: (io, args) => describe(io, args, implied + io.options.letters),
  };
}

export const whenceBuiltins: Record<string, Builtin> = {
  whence: whence('acmpvfsSwx:', ''),
  type: whence('ampfsSw', 'v'),
  where: whence('pmsSwx:', 'ca'),
  which: whence('ampsSwx:', 'c'),
  // It runs only with `-v` or `-V`; otherwise it is a precommand modifier.
  command: {
    options: 'pvV',
    run: (io, args) =>
      describe(io, args, (io.options.has('V') ? 'v' : 'C') + (io.options.has('p') ? 'P' : '')),
  },
};
