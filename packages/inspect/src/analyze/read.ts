import {
  CommandReader,
  isSyntaxError,
  type List,
  type ParseOptions,
  type ReservedWordKind,
  reservedWords,
  walk,
  type ZshSyntaxError,
} from '@zshkit/syntax';

export interface Script {
  readonly lists: readonly List[];
  readonly error?: ZshSyntaxError;
}

/** The reserved words of modules that the analysis does not follow. It knows them only to read on. */
const MODULE_WORDS = new Map<string, [module: string, kind: ReservedWordKind]>([
  ['namespace', ['zsh/ksh93', 'block']],
  ['persistent', ['zsh/param/persistent', 'declaration']],
]);

function optionsWith(modules: ReadonlySet<string>): ParseOptions {
  return {
    namespaces: modules.has('zsh/ksh93') || modules.has('zsh/param/json') ? 'nested' : 'single',
    unexpandedOptions: modules.has('zsh/ksh93') ? 'C' : undefined,
    reservedWord(name) {
      const [module = '', kind] = MODULE_WORDS.get(name) ?? [];
      return modules.has(module) ? kind : reservedWords.get(name);
    },
  };
}

function noteModules(list: List, modules: Set<string>): void {
  walk(list, (node) => {
    if (node.type !== 'SimpleCommand') return true;
    const [name, ...args] = node.words.map((word) => (word.type === 'Word' ? word.raw : ''));
    if (name === 'zmodload' && !args[0]?.startsWith('-')) for (const module of args) modules.add(module);
    return false;
  });
}

/** Line by line, since zsh runs what comes before a syntax error, and a module's syntax holds for the next line. */
export function readScript(text: string, loaded: readonly string[]): Script {
  const lists: List[] = [];
  const modules = new Set(loaded);
  const reader = new CommandReader(text, () => optionsWith(modules));
  try {
    for (let list; (list = reader.next());) {
      lists.push(list);
      noteModules(list, modules);
    }
    return { lists };
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
    return { lists, error };
  }
}
