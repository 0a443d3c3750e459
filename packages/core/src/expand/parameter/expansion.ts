import type { Value } from '../../params/value';
import type { IfsSplit } from '../../text/split';
import type { LiveText } from './live';

/** What the rules know about a value besides its text, during one evaluation of one substitution. */
export class Expansion {
  isSet = true;
  /** The parameter that `(P)` led to. */
  name: string | undefined = undefined;
  /** Elements stay separate words in double quotes, as with `[@]` or `(@)`. */
  separate = false;
  /** The subscript was 0, which unlike any other missing element is no word at all. */
  isEmptyArray = false;
  /** The last array that a further subscript, or `+`, made a scalar of. */
  lastArray: readonly string[] | undefined = undefined;
  /** The array came from splitting, so double quotes do not keep its empty words. */
  wasSplit = false;
  /** `(A)` made the array from a scalar. */
  isForcedArray = false;
  /** The value is the word of an operator, whose own quoting has settled its splitting. */
  isOperatorWord = false;
  /** That word's own quoting also says what is live, whatever GLOB_SUBST does. */
  ownsQuoting = false;
  /** Its empty words were quoted, or lay between separators that are not whitespace. */
  protectsEmpty = false;
  /** The first or last element only stands for whitespace at that end of the text that was split. */
  blankFirst = false;
  blankLast = false;
  /** The value does not join the text before it, or after it. */
  breaksBefore = false;
  breaksAfter = false;
  live: LiveText | undefined = undefined;

  /** Rule 24, from the other side: whether element `at` stays a word if it is empty. */
  keepsEmpty(words: readonly string[], at: number, quoted: boolean): boolean {
    if (quoted && !this.wasSplit) return true;
    return (
      this.protectsEmpty && !(at === 0 && this.blankFirst) && !(at === words.length - 1 && this.blankLast)
    );
  }

  /** Whitespace at either end becomes an empty element, which parts the value from the text beside it. */
  takeSplit({ words, leading, trailing }: IfsSplit): readonly string[] {
    this.protectsEmpty = words.includes('');
    this.blankFirst = leading;
    this.blankLast = trailing;
    if (leading) words.unshift('');
    if (trailing) words.push('');
    return words;
  }

  /** Forgets how the value was quoted, as a rule does that reads it as plain text. */
  flatten<T extends Value>(value: T): T {
    this.protectsEmpty = false;
    this.live = undefined;
    return value;
  }
}
