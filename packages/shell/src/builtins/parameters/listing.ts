// How `typeset` and `set` show a parameter.

import {
  Attribute,
  type Binding,
  compareBytes,
  contentOf,
  type Entries,
  exists,
  fetchFrom,
  fieldsOf,
  flagsOf,
  has,
  inZshOrder,
  isAutoloaded,
  isCollection,
  isEntries,
  JUSTIFIED,
  parseName,
  peerOf,
  placeAt,
  quote,
  rawValue,
  type Runtime,
  TypeFlag,
  visibleBindings,
} from '@zshkit/core/internal';

export interface Style {
  /** As a command that would declare it: `typeset -p`, or POSIX's `export -p` and `readonly -p`. */
  readonly command?: 'typeset' | 'export' | 'readonly';
  /** With its attributes in words. */
  readonly attributes?: boolean;
  /** `always` shows the value in spite of `-H`. */
  readonly value?: 'always' | 'never';
  /** With each element on a line of its own. */
  readonly lines?: boolean;
}

/** Stands for being local among the flags. */
const LOCAL = 1 << 25;

const FLAGS: readonly (readonly [flag: number, letter: string, words: string])[] = [
  [TypeFlag.integer, 'i', 'integer'],
  [TypeFlag.scientific, 'E', 'float'],
  [Attribute.fixed, 'F', 'float'],
  [TypeFlag.array, 'a', 'array'],
  [TypeFlag.association, 'A', 'association'],
  [LOCAL, '', 'local'],
  [Attribute.hide, 'h', 'hide'],
  [Attribute.left, 'L', 'left justified'],
  [Attribute.rightBlanks, 'R', 'right justified'],
  [Attribute.rightZeros, 'Z', 'zero filled'],
  [Attribute.lower, 'l', 'lowercase'],
  [Attribute.upper, 'u', 'uppercase'],
  [Attribute.readonly, 'r', 'readonly'],
  [Attribute.tag, 't', 'tagged'],
  [Attribute.export, 'x', 'exported'],
  [Attribute.unique, 'U', 'unique'],
  [Attribute.tied, 'T', 'tied'],
  [TypeFlag.reference, 'n', 'nameref'],
];

const quoted = (runtime: Runtime, text: string): string => quote(runtime, text, 'output');

/** The base or width that follows a flag. */
function numberOf(binding: Binding, flag: number): string {
  const number = flag === TypeFlag.integer ? binding.base : flag & JUSTIFIED ? binding.width : 0;
  return number === 0 ? '' : String(number);
}

function attributeWords(binding: Binding): string {
  const isGlobalScalar = binding.level === 0 && !isCollection(binding.type);
  const flags =
    (flagsOf(binding) | (binding.level > 0 ? LOCAL : 0)) & ~(isGlobalScalar ? Attribute.export : 0);
  const words = FLAGS.flatMap(([flag, , text]) => (flags & flag ? [text, numberOf(binding, flag)] : []));
  if (fieldsOf(binding)) words[0] = 'compound';
  if (binding.tie) words.push(binding.type === 'array' ? binding.tie.scalar : binding.tie.array);
  return words.map((word) => word && `${word} `).join('');
}

function optionWords(binding: Binding, flags: number): string {
  let text = '';
  for (const [flag, letter] of FLAGS) {
    if (!(flags & flag)) continue;
    const number = numberOf(binding, flag);
    text += `${text === '' || text.endsWith(' ') ? '-' : ''}${letter === 'A' && fieldsOf(binding) ? 'C' : letter}${number && `${number} `}`;
  }
  return text === '' || text.endsWith(' ') ? text : `${text} `;
}

function commandFor({ params }: Runtime, binding: Binding): string {
  const flags = flagsOf(binding);
  const isLocal = binding.level > 0 && binding.level >= params.level;
  if (isLocal) return `${flags & Attribute.export ? 'local' : 'typeset'} ${optionWords(binding, flags)}`;
  if (flags & Attribute.export && !isCollection(binding.type))
    return `export ${optionWords(binding, flags & ~Attribute.export)}`;
  return `typeset ${params.level > 0 ? '-g ' : ''}${optionWords(binding, flags)}`;
}

function entryWords(runtime: Runtime, entries: Entries): string[] {
  const keys = entries.keys().toSorted(compareBytes);
  return keys.map((key) => `[${quoted(runtime, key)}]=${quoted(runtime, entries.get(key) ?? '')}`);
}

/** A field as `typeset -C` reads it. One whose key is no identifier has that in brackets. */
function fieldText(
  runtime: Runtime,
  { key, binding }: { key: string; binding: Binding | undefined },
): string {
  if (!binding) return '';
  const options = optionWords(binding, flagsOf(binding));
  const name = /^\w+$/.test(key) ? key : `[${quote(runtime, key, 'single')}]`;
  const value = has(binding, Attribute.unset) ? '' : `=${valueText(runtime, binding, false)}`;
  return `${options || !value ? 'typeset ' : ''}${options}${name}${value}`;
}

/** What a module's hooks make of the value shows too. */
function shownValue(runtime: Runtime, binding: Binding): ReturnType<typeof rawValue> {
  const place = placeAt(runtime.params.slotOf(binding), binding);
  if (!runtime.params.hooks?.dueAt(place) || binding.type === 'association' || binding.type === 'reference')
    return binding.type === 'integer' ? rawValue(runtime, binding) : contentOf(runtime, binding);
  const all = binding.type === 'array' ? parseName(runtime, '_[@]')?.subscripts : undefined;
  return fetchFrom(runtime, place, all ?? [], { unformatted: true }, { separate: false });
}

function valueText(runtime: Runtime, binding: Binding, lines: boolean): string {
  const fields = fieldsOf(binding)?.list();
  if (fields)
    return `(${runtime.budget.nest(() => fields.map((field) => fieldText(runtime, field))).join('; ')})`;
  const value = shownValue(runtime, binding);
  if (typeof value !== 'object') return quoted(runtime, String(value ?? ''));
  const words = isEntries(value)
    ? entryWords(runtime, value)
    : value.map((element) => quoted(runtime, element));
  runtime.budget.spend(words.length);
  if (words.length === 0) return lines ? '()' : isEntries(value) ? '( )' : '(  )';
  return lines ? `(\n  ${words.join('\n  ')}\n)` : `( ${words.join(' ')} )`;
}

function assignmentText(runtime: Runtime, binding: Binding, { value, lines = false }: Style): string {
  const name = quoted(runtime, binding.name);
  const hidden = value === 'never' || (value !== 'always' && has(binding, Attribute.hideValue));
  return hidden || has(binding, Attribute.unset) ? name : `${name}=${valueText(runtime, binding, lines)}`;
}

/** A tie is declared by its array's value, which unlike the scalar's is never ambiguous. */
function declarationText(runtime: Runtime, binding: Binding, style: Style): string {
  const { tie } = binding;
  const array = binding.type === 'array' ? binding : peerOf(runtime, binding);
  if (!tie || !array) return commandFor(runtime, binding) + assignmentText(runtime, binding, style);
  const separator = tie.separator === ':' ? '' : ` ${quoted(runtime, tie.separator.replace('\0', ''))}`;
  const value = has(binding, Attribute.hideValue) ? 'never' : style.value;
  return `${commandFor(runtime, binding)}${tie.scalar} ${assignmentText(runtime, array, { ...style, value })}${separator}`;
}

/** A command could not restore a special that is read-only by nature. */
function isRestorable({ params }: Runtime, { special, level }: Binding): boolean {
  return (
    !special ||
    special.listed === true ||
    special.stored !== undefined ||
    special.set !== undefined ||
    (level > 0 && level === params.level)
  );
}

/** The line for a parameter, or nothing where this style does not show it. */
export function showParameter(runtime: Runtime, binding: Binding, style: Style): string {
  const { command } = style;
  if (!exists(binding) || (command && !isRestorable(runtime, binding))) return '';
  if (command === 'typeset') return `${declarationText(runtime, binding, style)}\n`;
  if (command && !has(binding, command === 'export' ? Attribute.export : Attribute.readonly)) return '';
  const prefix = command ? `${command} ` : style.attributes ? attributeWords(binding) : '';
  return `${prefix}${assignmentText(runtime, binding, style)}\n`;
}

/** The names that pass, in order. They include those of modules that are not loaded yet. */
export function sortedNames(runtime: Runtime, accepts: (name: string) => boolean): string[] {
  const { params, features } = runtime;
  const unloaded = features.params
    .keys()
    .filter((name) => isAutoloaded(runtime, name) && !params.slot(name).binding);
  return [...visibleBindings(runtime).map(({ name }) => name), ...unloaded]
    .filter(accepts)
    .sort(compareBytes);
}

/** zsh visits what `typeset -m` matches in the order of its own table. */
export function namesInTableOrder(runtime: Runtime): string[] {
  return inZshOrder(
    sortedNames(runtime, () => true),
    151,
  );
}

/** Lists by name. With `flags`, only the parameters that have one of them. */
export function listParameters(
  runtime: Runtime,
  accepts: (name: string) => boolean,
  flags: number,
  style: Style,
): string {
  // zsh chooses by the flags of a caller's private parameter, though it shows what that hides.
  const hidden = runtime.params.confinement?.hiddenBindings() ?? [];
  const chooser = (binding: Binding): Binding => hidden.findLast((one) => one.outer === binding) ?? binding;
  const lines = sortedNames(runtime, accepts).map((name) => {
    const { binding } = runtime.params.slot(name);
    if (binding)
      return flags === 0 || flagsOf(chooser(binding)) & flags ? showParameter(runtime, binding, style) : '';
    return flags === 0 && !style.command ? `${style.attributes ? 'undefined ' : ''}${name}\n` : '';
  });
  return lines.join('');
}

/** Names in a namespace are listed only when asked for. */
export const isOutsideNamespaces = (name: string): boolean => !name.startsWith('.');
