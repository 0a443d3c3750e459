import { type Operand, parseName, type Runtime } from '@zshkit/core/internal';

/** The assignments that the parser found among a builtin's arguments, by their distance from the last. */
const parsedAssignments = new WeakMap<readonly string[], readonly (Operand | undefined)[]>();

/** Lets `operandsOf` find what a string cannot carry. `operands` has an entry for each argument. */
export function attachOperands(args: readonly string[], operands: readonly (Operand | undefined)[]): void {
  parsedAssignments.set(args, operands);
}

/** An operand whose name, as text, may have a subscript. */
export function operandFor(runtime: Runtime, text: string, value: Operand['value']): Operand {
  const parsed = text.includes('[') ? parseName(runtime, text) : undefined;
  return parsed?.subscripts.length === 1
    ? { name: parsed.name, subscript: parsed.subscripts[0], value }
    : { name: text, value };
}

/** The names and values in what is left of the arguments after the options. With `patterns`, brackets are no subscript. */
export function operandsOf(runtime: Runtime, args: readonly string[], patterns = false): Operand[] {
  const parsed = parsedAssignments.get(args) ?? [];
  return args.map((word, at) => {
    const known = parsed[parsed.length - args.length + at];
    if (known) return known;
    const equals = word.indexOf('=');
    if (equals === 0) throw runtime.error('bad assignment');
    const [name, value] = equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)];
    return patterns ? { name, value } : operandFor(runtime, name, value);
  });
}
