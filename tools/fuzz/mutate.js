// Seeded changes to text.

const TOKENS = [
  ...' \t\n\0\\\'"`$(){}[]<>|&;#*?~=%!^:,/+-@.0é日😀\udcff\ud800',
  ..."${ $( $(( )) (( [[ ]] ;; && || << <<- <<< >& <( =( () $' ${( (#b) (#a2) (#i) (#c2,) (#q <-> [[:alpha:]] ## :- ::= [@] [(r) [(w) :h :s/ :F: ** ++ <<= 16# [#2] 0x 1e308 .5".split(
    ' ',
  ),
  ...'-1 64 65 257 4096 2147483648 -2147483649 4294967296 9007199254740993 9223372036854775807 -9223372036854775808'.split(
    ' ',
  ),
  ...'if then fi do done case esac for while function always coproc time eval local unset exit return break exec'
    .split(' ')
    .map((word) => ` ${word} `),
  ...'ksharrays shwordsplit globsubst rcexpandparam extendedglob kshglob nomultibyte nounset errexit xtrace allexport posixbuiltins'
    .split(' ')
    .map((option) => `\nsetopt ${option}\n`),
  ...'argv path IFS OPTIND RANDOM match functions options __proto__ constructor'.split(' '),
];

/** Mulberry32, so that a seed names the same inputs everywhere. */
export class Random {
  constructor(seed) {
    this.state = seed;
  }

  below(count) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) % Math.max(count, 1);
  }

  pick(items) {
    return items[this.below(items.length)];
  }
}

function rangeIn(random, text) {
  const start = random.below(text.length + 1);
  return [start, start + random.below(random.pick([2, 6, 30]))];
}

const splice = (text, start, end, inserted) => text.slice(0, start) + inserted + text.slice(end);

function replaceOne(random, text, pattern, replacement) {
  const match = random.pick([...text.matchAll(pattern)]);
  return match ? splice(text, match.index, match.index + match[0].length, replacement(match[0])) : text;
}

const wordOf = (random, text) => random.pick(text.match(/[\w.]+/g) ?? ['x']);
const letter = (random) => random.pick('abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@#%0');

/** The first few break syntax. The rest mostly keep it, and so reach what lies behind the parser. */
const CHANGES = [
  (random, text) => splice(text, ...rangeIn(random, text), random.pick(TOKENS)),
  (random, text) => splice(text, ...rangeIn(random, text), ''),
  (random, text, other) => splice(text, ...rangeIn(random, text), other.slice(...rangeIn(random, other))),
  (random, text) => {
    const [start, end] = rangeIn(random, text);
    return splice(text, start, start, text.slice(start, end).repeat(random.pick([1, 2, 40, 300])));
  },
  (random, text) => replaceOne(random, text, /\w+/g, () => random.pick(TOKENS)),
  (random, text) => replaceOne(random, text, /\w+/g, () => wordOf(random, text)),
  (random, text, other) => replaceOne(random, text, /\w+/g, () => wordOf(random, other)),
  (random, text) => replaceOne(random, text, /\d+/g, () => random.pick(TOKENS.filter(Number))),
  (random, text) => replaceOne(random, text, / [-+](?=\w)|[{[]\(|\(#?/g, (start) => start + letter(random)),
  (random, text) => replaceOne(random, text, /\$\{(?!\()/g, () => `\${(${letter(random)})`),
  (random, text, other) => replaceOne(random, text, /\S+/g, () => random.pick(other.split(/\s+/))),
  (random, text, other) => replaceOne(random, text, /^/gm, () => `${random.pick(other.split('\n'))}\n`),
];

/** One of `seeds`, with a few changes. */
export function mutate(random, seeds) {
  let text = random.pick(seeds);
  for (let left = 1 + random.below(4); left > 0; left--)
    text = random.pick(CHANGES)(random, text, random.pick(seeds));
  return text;
}
