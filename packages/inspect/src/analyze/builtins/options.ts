import type { Span } from '@zshkit/syntax';
import { after, type Argument } from '../argument';
import type { Scan } from '../scan';

export type Handler = (scan: Scan, args: readonly Argument[], span: Span) => void;

interface Options {
  readonly letters: string;
  readonly values: readonly (readonly [letter: string, value: Argument])[];
  readonly operands: readonly Argument[];
  /** The word that may be an option, or may shift the rest. Nothing is known from there on. */
  readonly doubt: Argument | undefined;
}

export const mayBeOption = ({ prefix, text }: Argument): boolean =>
  /^[-+]/.test(prefix) || (prefix === '' && text !== '');

/** Reads the options of a builtin. Those in `valued` take an argument, and those in `counted` perhaps a number. */
export function readOptions(args: readonly Argument[], valued = '', counted = ''): Options {
  const values: [string, Argument][] = [];
  let letters = '';
  const result = (from: number, doubt?: Argument): Options => ({
    letters,
    values,
    operands: args.slice(from),
    doubt,
  });
  for (let at = 0, word; (word = args[at]); at++) {
    const { text, prefix } = word;
    if (text === '-' || text === '--') return result(at + 1);
    if (!mayBeOption(word) || prefix.startsWith('+')) return result(at);
    const taker = Array.from(prefix).findIndex((letter) => (valued + counted).includes(letter));
    const letter = prefix.charAt(taker);
    const isAttached = taker >= 0 && taker < prefix.length - 1;
    if (text === undefined && (!isAttached || !valued.includes(letter))) return result(at, word);
    if (taker < 0 || (counted.includes(letter) && isAttached)) {
      // After a number, more letters may follow; any of them may take an argument.
      if (taker >= 0 && Array.from(prefix.slice(taker + 1)).some((one) => !/[\d.]/.test(one)))
        return result(at, word);
      letters += prefix.slice(1);
      continue;
    }
    letters += prefix.slice(1, taker + 1);
    const next = args[at + 1];
    if (counted.includes(letter) && !/^\d/.test(next?.prefix ?? '')) continue;
    const value = isAttached ? after(word, taker + 1) : args[++at];
    if (value && value.count !== 'one') return result(at, value);
    if (value) values.push([letter, value]);
  }
  return result(args.length);
}

export const valuesOf = ({ values }: Options, letters: string): Argument[] =>
  values.filter(([letter]) => letters.includes(letter)).map(([, value]) => value);

/** For arguments that are not fixed, where some would name a parameter or be evaluated. */
export function doubtArguments(
  scan: Scan,
  { span }: Pick<Argument, 'span'>,
  builtin: string,
  hint = '',
): void {
  scan.parameter(span, null, 'write');
  scan.unknown(
    span,
    'builtin',
    `data may become an argument of ${builtin} that is evaluated or names a parameter${hint}`,
  );
}
