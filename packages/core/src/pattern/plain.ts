import type { Field } from '../expand/pieces';
import type { Runtime } from '../runtime/runtime';
import { plainFlags } from './parser';
import { disabledPatterns } from './syntax';
import type { PatternTree, Term } from './tree';

/** A little written text in which nothing but `*` is special, whatever the options. */
const PLAIN = /^[\w*./,:; =-]{0,16}$/;

/** A pattern of text and stars, which needs no parsing. */
export function plainTree(runtime: Runtime, field: Field): PatternTree | undefined {
  const flags = plainFlags(runtime);
  const terms: Term[] = [];
  let run = '';
  runtime.budget.spend(field.length);
  for (const { kind, text } of field) {
    if (kind === 'quoted') {
      run += text;
      continue;
    }
    if (kind !== 'bare' || !PLAIN.test(text) || disabledPatterns(runtime).value.length > 0) return undefined;
    for (const character of text) {
      if (character !== '*') run += character;
      else {
        if (run !== '') terms.push({ type: 'text', text: run, flags });
        if (terms.at(-1)?.type !== 'star') terms.push({ type: 'star', flags });
        run = '';
      }
    }
  }
  if (run !== '') terms.push({ type: 'text', text: run, flags });
  return { branches: [{ terms, flags, exclusions: [] }], captures: 0, bytes: !flags.multibyte };
}
