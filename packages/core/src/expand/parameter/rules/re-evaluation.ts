import { parseQuotedText } from '@zshkit/syntax';
import { isArray } from '../../../params/value';
import { isZshError } from '../../../runtime/error';
import type { Context } from '../../context';
import { type Emit, Fields } from '../../fields';
import { valueOf } from '../../inner';
import { compileParts } from '../../parts';
import { hasSubstitution, parseWith, TextCache } from '../../source';
import type { Rule } from '../rule';
import type { Site } from '../site';
import { tolerating } from './measures';

function compileText(site: Site, context: Context, text: string): Emit {
  const { runtime } = site;
  const parse = (): ReturnType<typeof parseQuotedText> => parseWith(runtime, text, parseQuotedText);
  const parts = tolerating(runtime, parse);
  if (!parts && site.flags.has('X')) throw runtime.error('parse error', { code: 'syntax' });
  return compileParts(context, parts ?? [], false);
}

/** Rule 21: `(e)` does the substitutions that each word holds. They are quoted only if this one is. */
export const reEvaluation: Rule = {
  number: 21,
  name: 'Re-evaluation',
  flags: 'e',
  compile(site) {
    const { runtime, node } = site;
    const context = { ...site.context, quoted: site.quoted && !site.flags.has('@'), nested: false };
    const compiled = new TextCache(runtime, (text) => compileText(site, context, text));
    return (value, expansion) => {
      const words = isArray(value) ? value : [value];
      if (!words.some(hasSubstitution)) return value;
      const fields = context.observer?.collector() ?? new Fields(runtime.budget);
      fields.isArray = isArray(value);
      try {
        words.forEach((word, at) => {
          runtime.budget.nest(() => {
            compiled.get(word)(fields);
          });
          if (word === '' && expansion.keepsEmpty(words, at, site.quoted)) fields.keep();
          fields.endWord();
        });
      } catch (error) {
        // A place inside the value means nothing in the source.
        if (isZshError(error)) error.span = node.span;
        throw error;
      }
      return valueOf(context, fields, expansion);
    };
  },
};
