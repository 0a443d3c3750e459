// What the word before the cursor could become.
import type { DirectoryEntry, Zsh } from '@zshkit/core';
import { consoleOf, tablesOf } from '@zshkit/shell';

export interface Candidate {
  /** What a list shows. */
  readonly label: string;
  /** What replaces the typed part, and what follows once it is the only choice. */
  readonly text: string;
  readonly suffix: string;
}

export interface Completions {
  /** The end of the line that they replace. */
  readonly typed: string;
  readonly candidates: readonly Candidate[];
}

const BEFORE_COMMAND =
  /^(?:[;&|(!{]|&&|\|\||\|&|&\||if|then|elif|else|while|until|do|time|command|exec|builtin|noglob|sudo|which|whence|type|\w+=.*)$/s;
const TAKES_DIRECTORIES = ['cd', 'pushd', 'rmdir'];
/** Expanding these would run commands or assign, before Return is pressed. */
export const HAS_EFFECTS = /[`([]|\$\{(?!\w+\})/;

const matching = (names: readonly string[], prefix: string): string[] =>
  [...new Set(names.filter((name) => name.startsWith(prefix)))].sort();

/** The words of the innermost command, of which the last is the one that is being typed. */
export function wordsBefore(zsh: Zsh, left: string): string[] {
  const words = consoleOf(zsh).splitWords(left);
  const last = words.at(-1) ?? '';
  if (last === '' || !left.endsWith(last) || /^[;&|(<>]+$/.test(last)) return [...words, ''];
  const inner = consoleOf(zsh)
    .openConstructs(last)
    .some((name) => name === 'cmdsubst' || name === 'bquote');
  const start = Math.max(last.lastIndexOf('('), last.lastIndexOf('`')) + 1;
  return inner ? wordsBefore(zsh, last.slice(start)) : words;
}

function parameters(zsh: Zsh, prefix: string, braced: boolean): Completions {
  const names = matching(tablesOf(zsh).parameters.keys(), prefix).filter((name) => /^[A-Za-z_]/.test(name));
  return {
    typed: prefix,
    candidates: names.map((name) => ({ label: name, text: name, suffix: braced ? '}' : '' })),
  };
}

function commands(zsh: Zsh, prefix: string): Candidate[] {
  const { aliases, functions, builtins, reservedWords, commands: external } = tablesOf(zsh);
  const names = [aliases, functions, builtins, reservedWords, external].flatMap((table) => table.keys());
  return matching(names, prefix).map((name) => ({ label: name, text: name, suffix: ' ' }));
}

function entriesOf(zsh: Zsh, directory: string): DirectoryEntry[] {
  try {
    return zsh.host.files?.readDirectory(directory) ?? [];
  } catch (error) {
    zsh.describeFailure(error);
    return [];
  }
}

function quoteFor(zsh: Zsh, name: string, openQuote: string): string {
  if (openQuote === '') return zsh.quote(name, 'backslash');
  return openQuote === "'" ? name.replaceAll("'", "'\\''") : name.replace(/["$`\\!]/g, '\\$&');
}

/** The quote that is open at the end of `text`, if any. */
function openQuoteOf(zsh: Zsh, text: string): string {
  const open = consoleOf(zsh).openConstructs(text).at(-1);
  return open === 'quote' ? "'" : open === 'dquote' ? '"' : '';
}

function files(zsh: Zsh, word: string, wanted: (path: string, isDirectory: boolean) => boolean): Completions {
  const head = word.slice(0, word.lastIndexOf('/') + 1);
  const [outer, quote] = [openQuoteOf(zsh, head), openQuoteOf(zsh, word)];
  const typed = word.slice(head.length);
  const prefix = consoleOf(zsh).modify(outer + typed + quote, ':Q');
  const hasEffects = HAS_EFFECTS.test(head.replace(/\\./g, '')) && outer !== "'";
  const directory = zsh.resolvePath(
    (hasEffects ? undefined : zsh.attempt(() => zsh.expand(`${head}${outer}.`)[0])) ?? head + '.',
  );
  const names = entriesOf(zsh, directory).map(({ name }) => name);
  const shown = matching(names, prefix).filter(
    (name) => prefix !== '' || zsh.options.globDots || !name.startsWith('.'),
  );
  const candidates = shown.flatMap((name) => {
    const isDirectory = zsh.host.files?.stat(`${directory}/${name}`, true)?.kind === 'directory';
    const text = (outer === quote ? '' : outer + quote) + quoteFor(zsh, name, quote);
    const candidate = {
      label: isDirectory ? `${name}/` : name,
      text,
      suffix: isDirectory ? '/' : `${quote} `,
    };
    return wanted(`${directory}/${name}`, isDirectory) ? candidate : [];
  });
  return { typed, candidates };
}

export function completionsFor(zsh: Zsh, left: string): Completions {
  const words = wordsBefore(zsh, left);
  const [word = '', before = ';'] = words.slice(-2).reverse();
  const parameter = openQuoteOf(zsh, word) === "'" ? null : /(?<!\\)\$(\{?)(\w*)$/.exec(word);
  if (parameter) return parameters(zsh, parameter[2] ?? '', parameter[1] === '{');
  const path = word.replace(/^[\w-]+=/, '');
  if (path !== word || !BEFORE_COMMAND.test(before))
    return files(zsh, path, (_, isDirectory) => isDirectory || !TAKES_DIRECTORIES.includes(before));
  const named = word.includes('/') ? [] : commands(zsh, word);
  if (named.length > 0) return { typed: word, candidates: named };
  return files(
    zsh,
    word,
    (file, isDirectory) => isDirectory || (zsh.host.files?.access(file, 'execute') ?? false),
  );
}
