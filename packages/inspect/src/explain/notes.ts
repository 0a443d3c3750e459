// The sentence under a step, for a reader who has not read the manual.
import type { Rule, Site } from '@zshkit/core/internal';
import type { Fallback, Operator } from '@zshkit/syntax';
import type { StageStep, StepValue } from './explanation';

interface Application {
  readonly rule: Rule;
  readonly site: Site;
  readonly before: StepValue | undefined;
  readonly after: StepValue;
  readonly changed: boolean;
  readonly isSet: boolean;
}

export const STAGE_NOTES: Partial<Record<StageStep['name'], string>> = {
  'Command substitution': 'Outside double quotes, the output is split into words.',
  'Brace expansion': 'Each item in the braces makes a word.',
  'Filename expansion': 'A leading ~ names a directory, and a leading = a command.',
  'Filename generation': 'Each pattern gives way to the files that match it.',
};

/** What each flag does, where the rule's name and the value do not already tell. */
const FLAGS: Readonly<Record<string, string>> = {
  k: '(k) asks for keys.',
  t: '(t) asks for the type in place of the value.',
  P: 'The value so far is taken as the name of a parameter.',
  '#': 'Each word is evaluated as arithmetic, and gives the character with that code.',
  j: 'The elements are joined, with this string between them.',
  F: 'The elements are joined with newlines.',
  s: 'The text is split at each occurrence of this string.',
  f: 'The text is split into lines.',
  '0': 'The text is split at NUL bytes.',
  g: 'Backslash escapes are read.',
  '%': 'Prompt escapes are read.',
  q: 'Quoted, so that the shell would read it back as it was.',
  b: 'Quoted, so that as a pattern it matches only itself.',
  Q: 'One level of quotes is removed.',
  z: 'The text is split as a command line would be; quotes stay.',
  Z: 'The text is split as a command line would be; quotes stay.',
  u: 'Only the first of equal elements stays.',
  e: 'The substitutions inside the value are performed.',
  l: 'Each word is padded or cut on the left.',
  r: 'Each word is padded or cut on the right.',
  A: 'The value is made an array.',
};

const MODIFIERS: Readonly<Record<string, string>> = {
  a: 'makes the path absolute',
  A: 'makes the path absolute and follows links',
  P: 'resolves the path',
  c: 'finds the command',
  e: 'keeps the extension',
  h: 'keeps the directory',
  r: 'drops the extension',
  t: 'keeps the file name',
  l: 'makes it lower case',
  u: 'makes it upper case',
  q: 'quotes it',
  Q: 'removes quotes',
  s: 'replaces a string',
  S: 'replaces a pattern',
};

const OPERATORS: Readonly<Record<string, string>> = {
  '#': 'The shortest match at the start is removed.',
  '##': 'The longest match at the start is removed.',
  '%': 'The shortest match at the end is removed.',
  '%%': 'The longest match at the end is removed.',
  ':#': 'Whatever matches as a whole is dropped.',
  '/': 'The first match is replaced.',
  '//': 'Every match is replaced.',
  ':/': 'Whatever matches as a whole is replaced.',
  ':|': 'Elements that the other array has are dropped.',
  ':*': 'Only elements that the other array has stay.',
  ':^': 'The two arrays are interleaved, as far as the shorter goes.',
  ':^^': 'The two arrays are interleaved, and the shorter repeats.',
};

const unitOf = (value: StepValue | undefined): string =>
  value?.type === 'scalar' ? 'characters' : 'elements';
const typeOf = ({ type }: StepValue): string => (type === 'scalar' ? 'a scalar' : `an ${type}`);

function subscriptNote({ site, before, after }: Application): string | undefined {
  const [first] = site.node.subscripts;
  if (!before || !first || first.all) return undefined;
  const missing = after.type === 'unset' ? ' Nothing is there.' : '';
  if (first.whole.flags.length > 0) return `The flags in the subscript say how to look.${missing}`;
  if (before.type === 'association') return `The subscript of an association is a key.${missing}`;
  const from = site.runtime.options.kshArrays ? 0 : 1;
  return `The value is ${typeOf(before)}, so the subscript counts ${unitOf(before)}, from ${from}.${missing}`;
}

function fallbackNote({ operator, colon }: Fallback, { before, isSet }: Application): string {
  if (operator === '::=') return 'The word is assigned, whatever the value was.';
  const isEmpty =
    before?.type === 'array' ? before.elements.length === 0 : before?.type === 'scalar' && !before.text;
  const state = !isSet ? 'unset' : isEmpty && colon ? 'empty' : 'set';
  if (operator === '+')
    return `It is ${state}, so ${state === 'set' ? 'the word takes its place' : 'nothing is substituted'}.`;
  if (state === 'set') return 'It is set, so the word is not used.';
  return `It is ${state}, so the word ${operator === '=' ? 'is assigned to it' : 'takes its place'}.`;
}

function operatorNote(operator: Operator, application: Application): string | undefined {
  const { site, before, changed } = application;
  if (operator.type === 'Fallback') return fallbackNote(operator, application);
  if (operator.type === 'Slice') return `The offset counts ${unitOf(before)}, from 0.`;
  if (!changed) return 'No change.';
  if (operator.type === 'Removal' && site.flags.has('M')) return 'With (M), what matches is kept.';
  return site.flags.has('SIRBEN') ? undefined : OPERATORS[operator.operator];
}

function modifierNote(application: Application): string | undefined {
  const { operator, modifiers } = application.site.node;
  if (operator) return operatorNote(operator, application);
  if (modifiers.length === 0) return '${+name} is 1 if the parameter is set, and 0 if not.';
  const effects = modifiers.flatMap(({ name }) => (MODIFIERS[name] ? `:${name} ${MODIFIERS[name]}` : []));
  return effects.length > 0 ? `${effects.join(', then ')}.` : undefined;
}

function flagNote({ rule, site }: Application): string | undefined {
  return FLAGS[site.flags.last(rule.flags ?? 'kt')?.name.charAt(0) ?? ''];
}

function unchangedNote({ rule, site, before }: Application): string {
  const needsArray = [10, 18, 19].includes(rule.number) && before?.type === 'scalar';
  if (!needsArray) return 'No change.';
  return `No change: this acts on arrays, and the value is a scalar.${site.quoted ? ' In double quotes, (@) keeps an array.' : ''}`;
}

export function ruleNote(application: Application): string | undefined {
  const { rule, site, before, changed } = application;
  switch (rule.number) {
    case 1:
      return undefined;
    case 2:
    case 4:
      return flagNote(application);
    case 3:
    case 6:
      return subscriptNote(application);
    case 5:
      return site.context.single
        ? UNASKED[23]
        : 'In double quotes an array becomes one word, unless this level has (@) or [@].';
    case 7:
      return modifierNote(application);
    case 9:
      return before && !site.flags.has('cwW')
        ? `The value is ${typeOf(before)}, so # counts ${unitOf(before)}.`
        : undefined;
    case 20:
      return 'Each element gets its own copy of the text around the substitution.';
    case 25:
      return 'The inner (P) gave a name, and this level reads that parameter.';
    default:
      return changed ? (flagNote(application) ?? UNASKED[rule.number]) : unchangedNote(application);
  }
}

/** For the rules that can act with no flag of their own. */
const UNASKED: Readonly<Record<number, string>> = {
  10: 'An array is joined before it is split, or used as one word.',
  11: 'The text is split at the characters of $IFS.',
  23: 'Only one word can stand here, so the array is joined.',
};

const LISTED = 8;

export function removalNote(removed: readonly number[], total: number, inner: Site | undefined): string {
  const places = removed.map((at) => at + 1).join(', ');
  const several =
    removed.length > LISTED ? `${removed.length} of ${total} words` : `Words ${places} of ${total}`;
  const one = total === 1 ? 'The word' : `Word ${places} of ${total}`;
  const what =
    removed.length === 1
      ? `${one} is empty, so it is removed.`
      : `${several} are empty, so they are removed.`;
  if (total === 1) return `${what} Double quotes would keep it.`;
  if (inner?.splitsOnIfs) return what;
  return `${what} To keep empty words, use ${inner?.quoted ? '(@) as well as the quotes' : 'double quotes and (@)'}.`;
}
