import { abbreviateDirectory } from '../../../filenames';
import { isArray } from '../../../params/value';
import { decodeEscapes, quote, type QuoteStyle, unquote, visible } from '../../../quoting';
import { capitalize, toLower, toUpper } from '../../../text/case';
import type { Expansion } from '../expansion';
import type { Flags } from '../flags';
import { eachWord, orEmptyWord, type Rule, type Step } from '../rule';
import type { Site } from '../site';

// The rules that rewrite each word: 12 to 16.

/** Rule 12: `(L)`, `(U)` and `(C)`. */
export const caseModification: Rule = {
  number: 12,
  name: 'Case modification',
  flags: 'LUC',
  compile(site) {
    const letter = site.flags.last('LUC')?.name;
    const convert = letter === 'L' ? toLower : letter === 'U' ? toUpper : capitalize;
    return eachWord(site, (word) => convert(site.runtime, word));
  },
};

/** Rule 13: `(g)` reads backslash escapes, and then `(%)` prompt escapes. */
export const escapeSequenceReplacement: Rule = {
  number: 13,
  name: 'Escape sequence replacement',
  flags: 'g%',
  compile(site) {
    const { runtime, flags } = site;
    const letters = flags.letters('g');
    const style = {
      octal: letters.includes('o'),
      control: letters.includes('c'),
      meta: letters.includes('e'),
    };
    const [decodes, prompts] = [flags.has('g'), flags.count('%')];
    const replace = eachWord(site, (word) => {
      const text = decodes ? decodeEscapes(runtime, word, style).text : word;
      return prompts === 0
        ? text
        : runtime.requireInterpreter('prompt expansion').expandPrompt(text, prompts > 1);
    });
    return (value, expansion) => replace(prompts > 0 ? expansion.flatten(value) : value, expansion);
  },
};

const REPEATED_Q: readonly QuoteStyle[] = ['backslash', 'single', 'double', 'dollar'];

function quoteStyleOf(flags: Flags): QuoteStyle {
  if (flags.has('b')) return 'pattern';
  if (flags.count('q-') > 0) return 'minimal';
  if (flags.count('q+') > 0) return 'readable';
  return REPEATED_Q[flags.count('q') - 1] ?? 'dollar';
}

function compileQuoting(site: Site): Step {
  const { runtime } = site;
  const style = quoteStyleOf(site.flags);
  const quoteAll = eachWord(site, (word) => quote(runtime, word, style));
  /** What was never quoted stays live: `${(q):-*}` still generates filenames. */
  const quoteAround = ({ live }: Expansion, word: string): string => {
    const draft = live?.fieldOf(word) ?? word;
    if (!live || typeof draft === 'string' || word === '') return quote(runtime, word, style);
    const runs = draft.flatMap(({ kind, text }) =>
      (kind === 'quoted' ? [text] : text.split(/([*?[\]()|<>^#~=])/)).map((run, at) =>
        at % 2 === 1 || run === '' ? { kind, text: run } : { kind, text: quote(runtime, run, style) },
      ),
    );
    return live.remember(runs);
  };
  return (given, expansion) => {
    const value = orEmptyWord(site, given, expansion);
    if (style !== 'backslash' && style !== 'pattern') expansion.live = undefined;
    if (!expansion.live) return quoteAll(value, expansion);
    return isArray(value) ? value.map((word) => quoteAround(expansion, word)) : quoteAround(expansion, value);
  };
}

function compileUnquoting(site: Site): Step {
  const { runtime } = site;
  const reports = site.flags.has('X');
  const unquoteAll = eachWord(site, (word) => unquote(runtime, word, reports) ?? word);
  return (value, expansion) => unquoteAll(expansion.flatten(value), expansion);
}

/** Each `(Q)` cancels a `(q)`. */
function quoteLevels(flags: Flags): number {
  return flags.count('q') + flags.count('q-') + flags.count('q+') + flags.count('b') - flags.count('Q');
}

/** Rule 14: the `(q)` family and `(b)` add quotes, and `(Q)` removes them. */
export const quoteApplication: Rule = {
  number: 14,
  name: 'Quote application',
  flags: 'qQb',
  appliesTo: ({ flags }) => flags.has('qQb') && quoteLevels(flags) !== 0,
  compile: (site) => (quoteLevels(site.flags) > 0 ? compileQuoting(site) : compileUnquoting(site)),
};

/** Rule 15: `(D)` writes a directory by its name, and quotes the rest. */
export const directoryNaming: Rule = {
  number: 15,
  name: 'Directory naming',
  flags: 'D',
  compile: (site) =>
    eachWord(site, (word) => {
      const { runtime } = site;
      const short = abbreviateDirectory(runtime, word);
      const name = short === word ? '' : (short.split('/', 1)[0] ?? '');
      const rest = short.slice(name.length);
      return name + (rest && quote(runtime, rest, 'backslash'));
    }),
};

/** Rule 16: `(V)`. */
export const visibilityEnhancement: Rule = {
  number: 16,
  name: 'Visibility enhancement',
  flags: 'V',
  compile: (site) => eachWord(site, (word) => visible(site.runtime, word)),
};
