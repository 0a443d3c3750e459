import {
  Cache,
  decodeEscapes,
  ENTRY_BYTES,
  explode,
  LARGE,
  type Runtime,
  visible,
} from '@zshkit/core/internal';

/** A width or precision: given, or `*` with the position of `*n$` if it has one. */
export type Size = number | { readonly position: number | undefined } | undefined;

export interface Flags {
  readonly left: boolean;
  readonly zeros: boolean;
  readonly alternate: boolean;
  /** What goes before a number that is not negative. */
  readonly sign: string;
}

export interface Directive extends Flags {
  /** The text before it. */
  readonly lead: string;
  /** The `n` of `%n$`. */
  readonly position: number | undefined;
  readonly width: Size;
  readonly precision: Size;
  readonly conversion: string;
  /** Set where the conversion is not one; zsh says so only when it gets there. */
  readonly problem: string | undefined;
}

export interface Format {
  readonly directives: readonly Directive[];
  readonly tail: string;
  /** Whether `\c` cut it short, which also stops it from being reused. */
  readonly stopped: boolean;
}

const DIRECTIVE =
  /%%|%(?:([1-9]\d*)\$)?([-+ #0']*)(\d+|\*(?:\d+\$)?)?(?:\.(\*(?:\d+\$)?|\d*))?[lLh]?([^]?)/gu;
const CONVERSIONS = /[csbqdiouxXeEfgGn]/;
const LONGEST_CACHED = 4096;

function sizeOf(text: string | undefined): Size {
  if (!text?.startsWith('*')) return text === undefined ? undefined : Number(text);
  return { position: text === '*' ? undefined : parseInt(text.slice(1), 10) };
}

function toDirective(runtime: Runtime, lead: string, match: RegExpExecArray): Directive {
  const [all, position, flags = '', width, precision, conversion = ''] = match;
  const shown =
    all.slice(0, all.length - conversion.length) + explode(conversion).slice(0, 1).replace('\0', '');
  return {
    lead,
    position: position === undefined ? undefined : Number(position),
    left: flags.includes('-'),
    zeros: flags.includes('0'),
    alternate: flags.includes('#'),
    sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
    width: sizeOf(width),
    precision: sizeOf(precision),
    conversion,
    problem: CONVERSIONS.test(conversion) ? undefined : `${visible(runtime, shown)}: invalid directive`,
  };
}

function parseFormat(runtime: Runtime, source: string, style: 'printf' | 'bindkey'): Format {
  const { text, stopped } = decodeEscapes(runtime, source, style);
  const directives: Directive[] = [];
  let literal = '';
  let at = 0;
  for (const match of text.matchAll(DIRECTIVE)) {
    literal += text.slice(at, match.index);
    at = match.index + match[0].length;
    if (match[0] === '%%') literal += '%';
    else {
      directives.push(toDirective(runtime, literal, match));
      literal = '';
    }
  }
  return { directives, tail: literal + text.slice(at), stopped };
}

let formats: Cache<string, Format> | undefined;

/** Formats are shared by all shells, but for those whose meaning depends on the locale. */
export function compileFormat(runtime: Runtime, source: string, style: 'printf' | 'bindkey'): Format {
  const shared = style === 'printf' && runtime.utf8 && source.length <= LONGEST_CACHED;
  if (source.length >= LARGE && source.includes('%')) runtime.budget.allocate(source.length * ENTRY_BYTES);
  if (!shared) return parseFormat(runtime, source, style);
  formats ??= new Cache(128);
  return formats.get(source) ?? formats.set(source, parseFormat(runtime, source, style));
}
