import type { WordPart } from '@zshkit/syntax';
import { isArray, type Value } from '../params/value';
import { type Ifs, ifsOf, joinWords } from '../text/split';
import type { Context } from './context';
import { type Draft, draftText, type Emit, Fields, hasEmpty } from './fields';
import { compileInsertion } from './insertion';
import { closesPattern, constantText, mayBeLive } from './liveness';
import { Expansion } from './parameter/expansion';
import { LiveText } from './parameter/live';
import { compileParameter } from './parameter/pipeline';
import { compilePlainRead } from './parameter/plain';
import type { Evaluate } from './parameter/rule';
import { siteOf } from './parameter/site';
import { compileParts } from './parts';
import { expandBracesAndFilenames } from './stages';

// A word inside `${...}` goes through all that a command's word does but filename generation, and then becomes
// the value of the expansion around it.

/** The word after `-`, `+` or `=`. */
export function compileInnerWord(context: Context, parts: readonly WordPart[]): Evaluate {
  const constant = closesPattern(parts) ? undefined : constantText(parts, context.quoted);
  if (constant || parts.length === 0) return () => constant ?? '';
  return evaluator(context, [emitterOf(context, parts)]);
}

/** The same under `${=...}` or SH_WORD_SPLIT, where the word's own unquoted separators split it. */
export function compileSplitWord(context: Context, parts: readonly WordPart[]): Evaluate {
  let known: { ifs: Ifs; groups: WordPart[][]; evaluate: Evaluate } | undefined;
  return (expansion) => {
    const ifs = ifsOf(context.runtime);
    if (known?.ifs !== ifs) {
      const groups = groupParts(parts, ifs);
      const emits = groups.filter((group) => group.length > 0).map((group) => emitterOf(context, group));
      known = { ifs, groups, evaluate: evaluator(context, emits) };
    }
    const { groups, evaluate } = known;
    expansion.breaksBefore = groups.length > 1 && groups[0]?.length === 0;
    expansion.breaksAfter = groups.some((group) => group.length > 0) && groups.at(-1)?.length === 0;
    return evaluate(expansion);
  };
}

/** Separators inside parentheses belong to a pattern, and do not split. */
function groupParts(parts: readonly WordPart[], ifs: Ifs): WordPart[][] {
  const groups: WordPart[][] = [[]];
  let depth = 0;
  for (const part of parts) {
    if (part.type !== 'Literal') {
      groups.at(-1)?.push(part);
      continue;
    }
    const texts = [''];
    for (const character of part.text) {
      depth += character === '(' ? 1 : character === ')' ? -1 : 0;
      texts.push(depth === 0 && ifs.isSeparator(character) ? '' : (texts.pop() ?? '') + character);
    }
    texts.forEach((text, at) => {
      if (at > 0) groups.push([]);
      if (text !== '') groups.at(-1)?.push({ ...part, text });
    });
  }
  return groups;
}

/** The subject of `${${...}}`. */
export function compileNested(context: Context, part: WordPart): Evaluate {
  if (part.type !== 'ParameterExpansion') return compileInnerWord(context, [part]);
  const site = siteOf(context, part);
  const [plain, evaluate, insert] = [compilePlainRead(site), compileParameter(site), compileInsertion(site)];
  return (outer) => {
    const text = plain?.read();
    if (text !== undefined) return text;
    const inner = new Expansion();
    const value = evaluate(inner);
    // With no empty word to remove and nothing live, the value passes outwards as it is.
    const isPlain = !inner.live && !site.globSubst;
    if (isPlain && (!isArray(value) || (!hasEmpty(value) && (value.length > 0 || !context.quoted))))
      return value;
    if (isPlain && isArray(value) && !context.quoted && !inner.protectsEmpty && !context.observer)
      return value.filter((word) => word.length > 0);
    const fields = context.observer?.collector() ?? new Fields(context.runtime.budget);
    if (!site.distributes || !isArray(value) || value.length > 0) insert(fields, value, inner);
    fields.isArray = isArray(value);
    fields.endWord();
    return valueOf(context, fields, outer);
  };
}

function emitterOf(context: Context, parts: readonly WordPart[]): Emit {
  return compileParts(context, parts, mayBeLive(parts, context.dialect) || closesPattern(parts), 'leading');
}

function evaluator(context: Context, emits: readonly Emit[]): Evaluate {
  return (expansion) => {
    const fields = context.observer?.collector() ?? new Fields(context.runtime.budget);
    for (const emit of emits) {
      emit(fields);
      if (context.quoted && !fields.vanished) fields.keep();
      fields.endWord();
    }
    return valueOf(context, fields, expansion);
  };
}

/** Empty words have been removed by now, so any that are left are protected. */
export function valueOf(context: Context, fields: Fields, expansion: Expansion): Value {
  context.observer?.collected(fields);
  const drafts: readonly Draft[] = fields.isLive
    ? expandBracesAndFilenames(context, fields.words, 'leading')
    : fields.words;
  const words = fields.isLive ? drafts.map(draftText) : (drafts as string[]);
  expansion.live = fields.isLive ? new LiveText(drafts) : undefined;
  expansion.protectsEmpty = words.includes('');
  return fields.isArray || words.length > 1 ? words : joinWords(context.runtime, words);
}
