import {
  Attribute,
  type Builtin,
  type BuiltinIO,
  COLLECTION_FLAGS,
  declare,
  declareTie,
  encode,
  fromByte,
  type Operand,
  operandName,
  type Outcome,
  placeOf,
  type Runtime,
  runtimeOf,
  TypeFlag,
} from '@zshkit/core/internal';
import { matcherOf } from '../commands/names';
import { runFunctions } from '../functions';
import { isOutsideNamespaces, listParameters, showParameter, namesInTableOrder, type Style } from './listing';
import { operandsOf } from './operands';
import { type Request, requestOf, type Variant, VARIANTS } from './request';

/** The line that naming a parameter, and asking nothing of it, prints. */
export function reportOf(runtime: Runtime, outcome: Outcome, request: Request): string {
  if (typeof outcome === 'boolean' || request.global || runtime.options.typesetSilent) return '';
  return showParameter(runtime, outcome, { value: 'always' });
}

/** One run of `typeset`, under any of its names. */
class Typeset {
  private readonly runtime: Runtime;
  private readonly request: Request;
  private readonly output: string[] = [];
  /** The style of `-p`, where it is in force. */
  private readonly printing: Style | undefined;

  constructor(
    private readonly io: BuiltinIO,
    variant: Variant,
    private readonly args: readonly string[],
  ) {
    const { options } = io;
    this.runtime = runtimeOf(io.zsh);
    this.request = requestOf(this.runtime, variant, options, io.name);
    const { name } = variant;
    const posix = this.runtime.options.posixBuiltins && (name === 'export' || name === 'readonly');
    const prints = options.letters.includes('p') && !(posix && args.length > 0);
    this.printing = prints
      ? { command: posix ? name : 'typeset', lines: options.argument('p') === '1' }
      : undefined;
  }

  /** zsh's messages come out before its buffered output does. */
  run(): number {
    try {
      return this.dispatch();
    } finally {
      if (this.output.length > 0) this.io.write(this.output.join(''));
    }
  }

  private dispatch(): number {
    const { io, request, args } = this;
    const argument = io.options.argument('p');
    for (const problem of request.problems) io.fail(problem);
    if (request.problems.length > 0) return 1;
    if (argument !== undefined && argument !== '0' && argument !== '1')
      return io.fail(`bad argument to -p: ${argument}`);
    if (args.length === 0) return this.list();
    const patterns = io.options.letters.includes('m');
    const operands = operandsOf(this.runtime, args, patterns);
    if (request.off & Attribute.tied)
      throw this.runtime.error('use unset to remove tied variables', { builtin: io.name });
    if (request.on & Attribute.tied && !this.printing)
      return patterns ? io.fail('incompatible options for -T') : this.tie(operands);
    const results = operands.map((operand) => (patterns ? this.matching(operand) : this.named(operand)));
    return results.every(Boolean) ? 0 : 1;
  }

  private list(): number {
    const { io, request, printing } = this;
    const { on, plus } = request;
    const value = plus !== 0 || io.options.has('+') ? 'never' : undefined;
    const style: Style = printing ?? { attributes: (on | plus) === 0, value };
    const accepts = io.options.letters.includes('m') ? (): boolean => true : isOutsideNamespaces;
    const lines = listParameters(
      this.runtime,
      (name) => accepts(name) && !this.isLeftOut(name),
      on | plus,
      style,
    );
    this.output.push(lines);
    return 0;
  }

  /** POSIX has no arrays, so its listings leave out those that were not asked for. */
  private isLeftOut(name: string): boolean {
    if (!this.printing || this.printing.command === 'typeset') return false;
    const type = this.runtime.params.slot(name).binding?.type;
    return (
      (type === 'array' || type === 'association') && !(this.request.on & COLLECTION_FLAGS & TypeFlag[type])
    );
  }

  private tie([scalar, array, separator, ...extra]: readonly Operand[]): number {
    if (!scalar || !array) return this.io.fail('-T requires names of scalar and array');
    if (extra.length > 0) return this.io.fail('too many arguments for -T');
    const text = separator && `${separator.name}${separator.value === undefined ? '' : '='}`;
    return declareTie(this.runtime, scalar, array, fromByte(encode(text ?? ':')[0] ?? 0), this.request)
      ? 0
      : 1;
  }

  private named(operand: Operand): boolean {
    const { runtime, request, printing } = this;
    if (printing) return this.print(operand, printing);
    const outcome = declare(runtime, operand, request);
    const report = reportOf(runtime, outcome, request);
    if (report !== '') this.output.push(report);
    return outcome !== false;
  }

  private print(operand: Operand, style: Style): boolean {
    const { name, subscript } = operand;
    const { io, runtime } = this;
    const found =
      subscript || /^(?!0$)\d/.test(name) ? undefined : placeOf(runtime, runtime.params.slot(name)).binding;
    const binding = found && runtime.params.confinement?.behind(found) ? undefined : found;
    if (binding) this.output.push(showParameter(runtime, binding, style));
    else io.fail(`no such variable: ${operandName(operand)}`);
    return binding !== undefined;
  }

  private matching(operand: Operand): boolean {
    const { io, runtime, request, printing } = this;
    const { value } = operand;
    const accepts = matcherOf(io, operandName(operand));
    if (!accepts) return false;
    const { on, plus } = request;
    if (io.options.hasPlus('m') && value === undefined) {
      const style: Style = printing ?? {
        attributes: (on | plus) === 0,
        value: on === 0 ? 'never' : undefined,
      };
      this.output.push(listParameters(runtime, accepts, on | plus, style));
      return true;
    }
    return namesInTableOrder(runtime)
      .filter(accepts)
      .map((name) => this.matched({ name, value }))
      .every(Boolean);
  }

  private matched(operand: Operand): boolean {
    const { runtime, request, printing } = this;
    const outcome = printing
      ? (runtime.params.slot(operand.name).binding ?? true)
      : declare(runtime, operand, request);
    if (typeof outcome !== 'boolean' && (printing ?? !request.global))
      this.output.push(showParameter(runtime, outcome, printing ?? { value: 'always' }));
    return outcome !== false;
  }
}

function builtinFor(variant: Variant): Builtin {
  return {
    options: variant.options,
    declaration: true,
    run: (io, args) =>
      io.options.letters.includes('f') && !io.options.has('n')
        ? runFunctions(io, args)
        : new Typeset(io, variant, args).run(),
  };
}

export const typesetFamily: Readonly<Record<string, Builtin>> = Object.fromEntries(
  VARIANTS.map((variant) => [variant.name, builtinFor(variant)]),
);
