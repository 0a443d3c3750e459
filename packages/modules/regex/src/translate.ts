/** A mistake in an expression. The messages are those of the GNU C library, which scripts see on Linux. */
export class RegexError extends Error {}

const MAX_COUNT = 0x7fff;
/** RE2 refuses a larger count, so those are spelt as several. */
const RE2_MAX_COUNT = 1000;
const UNMATCHED_BRACKET = 'Unmatched [, [^, [:, [., or [=';
const SPACE = '\\t-\\r \\x{1680}\\x{2000}-\\x{2006}\\x{2008}-\\x{200a}\\x{2028}\\x{2029}\\x{205f}\\x{3000}';
const WORD = '\\pL\\p{Nd}_';

/** What a class holds beyond ASCII. */
const UNICODE_CLASSES = new Map([
  ['alnum', '\\pL\\p{Nd}'],
  ['alpha', '\\pL'],
  ['blank', ''],
  ['cntrl', '\\p{Cc}'],
  ['digit', ''],
  ['graph', '\\pL\\pM\\pN\\pP\\pS'],
  ['lower', '\\p{Ll}'],
  ['print', '\\pL\\pM\\pN\\pP\\pS\\p{Zs}'],
  ['punct', '\\pP\\pS'],
  ['space', SPACE],
  ['upper', '\\p{Lu}'],
  ['xdigit', ''],
]);

const ANCHORS = new Map([
  ['^', '^'],
  ['$', '$'],
  ['\\`', '^'],
  ["\\'", '$'],
  ['\\b', '\\b'],
  ['\\B', '\\B'],
  ['\\<', '\\b(?<!\\w)'],
  ['\\>', '\\b(?<=\\w)'],
]);

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
const literal = (character: string): string => `\\x{${codeOf(character).toString(16)}}`;

function repeat(atom: string, min: number, max: number): string {
  if (min > RE2_MAX_COUNT || (max > RE2_MAX_COUNT && max !== Infinity)) {
    if (/\((?!\?)/.test(atom)) throw new RegexError('Regular expression too big');
    const least = Math.min(min, RE2_MAX_COUNT);
    return repeat(atom, least, RE2_MAX_COUNT) + repeat(atom, min - least, max - RE2_MAX_COUNT);
  }
  return `(?:${atom}){${min},${max === Infinity ? '' : max}}`;
}

/** Rewrites a POSIX extended expression, with the GNU escapes, in the syntax of RE2. */
export class Translator {
  private at = 0;
  private groups = 0;

  /** `unicode` tells whether classes reach beyond ASCII. */
  constructor(
    private readonly source: string,
    private readonly unicode: boolean,
  ) {}

  /** Reads up to the end, or to the `)` of the group that is `depth` deep. */
  alternatives(depth = 0): string {
    if (depth > RE2_MAX_COUNT) throw new RegexError('Regular expression too big');
    let result = '';
    while (this.at < this.source.length && !(depth > 0 && this.source[this.at] === ')')) {
      const token = this.take(/\\?./suy);
      result += token === '|' ? token : (ANCHORS.get(token) ?? this.repeats(this.atom(token, depth)));
    }
    return result;
  }

  private take(expression: RegExp): string {
    expression.lastIndex = this.at;
    const found = expression.exec(this.source)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private atom(token: string, depth: number): string {
    if ('*+?{'.includes(token)) throw new RegexError('Invalid preceding regular expression');
    if (token.startsWith('\\')) return this.escape(token.slice(1));
    if (token === '.') return '[^\\x{dc80}-\\x{dcff}]';
    if (token === '[') return this.brackets();
    if (token !== '(') return literal(token);
    this.groups++;
    const inside = this.alternatives(depth + 1);
    if (this.take(/\)/y) === '') throw new RegexError('Unmatched ( or \\(');
    return `(${inside})`;
  }

  private escape(character: string): string {
    if (character === '') throw new RegexError('Trailing backslash');
    if (/[1-9]/.test(character))
      throw new RegexError(
        Number(character) > this.groups ? 'Invalid back reference' : 'Back references are not supported',
      );
    if (!'wWsS'.includes(character)) return literal(character);
    const members = 'sS'.includes(character) ? SPACE : this.unicode ? WORD : '\\w';
    return `[${'WS'.includes(character) ? '^' : ''}${members}]`;
  }

  private repeats(atom: string): string {
    for (let operator; (operator = this.take(/[*+?{]/y));)
      atom = operator === '{' ? repeat(atom, ...this.counts()) : `(?:${atom})${operator}`;
    return atom;
  }

  private counts(): [number, number] {
    const body = this.take(/[^}]*\}/y);
    if (body === '') throw new RegexError('Unmatched \\{');
    const [low = '', high = low] = body.slice(0, -1).split(',');
    const [min, max] = [Number(low), high === '' ? Infinity : Number(high)];
    if (!/^(?:\d+|\d*,\d*)\}$/.test(body) || min > max) throw new RegexError('Invalid content of \\{\\}');
    if ((max === Infinity ? min : max) > MAX_COUNT) throw new RegexError('Regular expression too big');
    return [min, max];
  }

  private brackets(): string {
    const negation = this.take(/\^/y);
    if (this.at === this.source.length) throw new RegexError('Invalid regular expression');
    let members = '';
    do members += this.member();
    while (this.take(/\]/y) === '');
    return `[${negation}${members}${negation && '\\x{dc80}-\\x{dcff}'}]`;
  }

  private member(): string {
    const name = this.take(/\[:.*?:\]/sy).slice(2, -2);
    const result = name === '' ? this.range() : this.namedClass(name);
    if (this.take(/-(?!\]|$)/y) !== '') throw new RegexError('Invalid range end');
    return result;
  }

  private namedClass(name: string): string {
    const beyondAscii = UNICODE_CLASSES.get(name);
    if (beyondAscii === undefined) throw new RegexError('Invalid character class name');
    return `[:${name}:]${this.unicode ? beyondAscii : ''}`;
  }

  private range(): string {
    const low = this.element();
    if (this.take(/-(?!\])/y) === '') return literal(low);
    const high = this.source.startsWith('[:', this.at) ? '' : this.element();
    if (codeOf(high) < codeOf(low)) throw new RegexError('Invalid range end');
    return `${literal(low)}-${literal(high)}`;
  }

  /** A character, or one written as `[.c.]` or `[=c=]`. */
  private element(): string {
    const named = this.take(/\[([.=]).*?\1\]/sy);
    if (named !== '' && !/^.{5}$/su.test(named)) throw new RegexError('Invalid collation character');
    const character = named.slice(2, -2) || this.take(/(?!\[[:.=])./suy);
    if (character === '') throw new RegexError(UNMATCHED_BRACKET);
    return character;
  }
}
