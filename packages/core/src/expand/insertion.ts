import { isArray, type Value } from '../params/value';
import { type Draft, type Emit, Fields, UNKEPT } from './fields';
import { Expansion } from './parameter/expansion';
import type { Evaluate } from './parameter/rule';
import { pattern } from './pieces';

// The last steps of a substitution: its value meets the text around it. Rules 20 and 24 happen here.

export interface Destination {
  readonly quoted: boolean;
  readonly globSubst: boolean;
}

type Insert = (fields: Fields, value: Value, expansion: Expansion) => void;

function draftOf({ globSubst }: Destination, text: string, expansion: Expansion): Draft {
  if (globSubst && !expansion.ownsQuoting) return [pattern(text)];
  return expansion.live ? expansion.live.fieldOf(text) : text;
}

/** The first element joins the text before it and the last the text after it. */
export function compileInsertion(destination: Destination): Insert {
  const { quoted, globSubst } = destination;
  return (fields, value, expansion) => {
    if (expansion.breaksBefore) fields.endWord();
    fields.isArray = isArray(value);
    fields.vanished = false;
    if (!isArray(value)) {
      fields.appendDraft(draftOf(destination, value, expansion));
      if (expansion.protectsEmpty) fields.keep();
    } else if (value.length === 0 || (value.length === 1 && value[0] === '' && expansion.isForcedArray)) {
      fields.vanished = expansion.separate || expansion.isForcedArray;
      if (quoted && !fields.vanished) fields.keep();
    } else {
      const last = value.length - 1;
      const isPlain = !globSubst && !expansion.live;
      for (let at = 0; at <= last; at++) {
        if (at > 0) fields.endWord();
        if (isPlain && at === 1 && last > 1) {
          fields.addWords(value, 1, last, expansion.keepsEmpty(value, 1, quoted));
          at = last;
        }
        fields.appendDraft(draftOf(destination, value[at] ?? '', expansion));
        if (expansion.keepsEmpty(value, at, quoted)) fields.keep();
      }
      fields.budget.checkElements(fields.words.length);
    }
    if (expansion.breaksAfter) fields.endWord();
  };
}

/** Rule 20: each element gets the text before it, and the start of what the rest of the word makes. */
export function distribute(destination: Destination, evaluate: Evaluate, rest: Emit): Emit {
  const insert = compileInsertion(destination);
  return (fields) => {
    const expansion = new Expansion();
    const value = evaluate(expansion);
    if (!isArray(value) || (value.length === 1 && !expansion.isForcedArray)) {
      insert(fields, value, expansion);
      rest(fields);
      return;
    }
    const prefix = fields.takeWord();
    const { joining, following } = suffixesOf(fields, rest);
    const count = value.length * joining.length;
    fields.budget.checkElements(fields.words.length + count + following.length);
    fields.budget.spend(count);
    fields.isArray = true;
    if (fields.words.length === 0) fields.firstWords = count;
    if (count === 0) return;
    value.forEach((element, at) => {
      for (const [nth, suffix] of joining.entries()) {
        if (at + nth > 0) fields.endWord();
        fields.appendDraft(prefix ?? '');
        fields.appendDraft(draftOf(destination, element, expansion));
        fields.appendDraft(suffix ?? '');
        if ((prefix ?? suffix) !== undefined || expansion.keepsEmpty(value, at, destination.quoted))
          fields.keep();
      }
    });
    for (const word of following) {
      fields.endWord();
      fields.appendDraft(word ?? '');
      if (word !== undefined) fields.keep();
    }
  };
}

/** `undefined` stands for an empty word that nothing keeps. */
function suffixesOf({ budget }: Fields, rest: Emit): Record<'joining' | 'following', (Draft | undefined)[]> {
  const fields = new Fields(budget, true);
  rest(fields);
  const words = [...fields.words.map((word) => (word === UNKEPT ? undefined : word)), fields.takeWord()];
  return { joining: words.slice(0, fields.firstWords), following: words.slice(fields.firstWords) };
}
