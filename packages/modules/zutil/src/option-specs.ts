/** One `spec` of zparseopts: `name[+][:[:][-]][=array]`. */
export interface OptionSpec {
  /** The option as it is written, with its dash. */
  readonly option: string;
  readonly repeats: boolean;
  readonly argument: 'none' | 'required' | 'optional';
  /** Whether the argument is stored in one element with the option. */
  readonly joined: boolean;
  /** The array to store it in; with `-M`, perhaps another spec's name. */
  readonly target: string | undefined;
}

const SPEC = /^((?:\\.|.)(?:\\.|[^+:=])*)(\+?)(?:(::?)(-?))?(?:=(.*))?$/s;
const CACHE_SIZE = 1024;
const known = new Map<string, OptionSpec>();

function parse(text: string): OptionSpec | undefined {
  const [, name, plus, colons, dash, target] = SPEC.exec(text) ?? [];
  if (name === undefined) return undefined;
  const argument = colons === undefined ? 'none' : colons === ':' ? 'required' : 'optional';
  const option = `-${name.replace(/\\(.)/gs, '$1')}`;
  return { option, repeats: plus === '+', argument, joined: argument !== 'required' || dash === '-', target };
}

/** A function gives the same specs at each call, so they are remembered. */
export function parseSpec(text: string): OptionSpec | undefined {
  let spec = known.get(text);
  if (spec) return spec;
  if (known.size >= CACHE_SIZE) known.clear();
  spec = parse(text);
  if (spec) known.set(text, spec);
  return spec;
}
