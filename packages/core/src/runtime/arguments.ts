// JavaScript callers have no type checker, and a wrong argument would fail far from its cause, or not at all.

function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  return typeof value === 'object' ? Object.prototype.toString.call(value).slice(8, -1) : typeof value;
}

export const wrongType = (what: string, wanted: string, value: unknown): TypeError =>
  new TypeError(`${what} must be ${wanted}, not ${kindOf(value)}`);

export function checkText(what: string, value: unknown): void {
  if (typeof value !== 'string') throw wrongType(what, 'a string', value);
}

export function checkTexts(what: string, value: unknown): void {
  if (!Array.isArray(value)) throw wrongType(what, 'an array of strings', value);
  for (const item of value)
    if (typeof item !== 'string') throw wrongType(`each of ${what}`, 'a string', item);
}

/** An array, a `Map` or a `Set` would pass for an object with other keys, or none. */
export const isRecord = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);

export function checkRecord(what: string, value: unknown): asserts value is object {
  if (!isRecord(value)) throw wrongType(what, 'an object', value);
}

export function checkChoice(what: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new TypeError(`${what} must be one of: ${choices.join(', ')}`);
}

export function checkSettings(what: string, value: unknown, names: readonly string[]): void {
  checkRecord(what, value);
  for (const name of Object.keys(value))
    if (!names.includes(name)) throw new TypeError(`no such setting: ${name}; there are ${names.join(', ')}`);
}

/** The arguments of `zsh.call`. */
export function checkCall(args: unknown, input: { readonly stdin?: unknown } | undefined): void {
  checkTexts('args', args);
  if (input === undefined) return;
  checkSettings('the input', input, ['stdin']);
  checkText('stdin', input.stdin ?? '');
}
