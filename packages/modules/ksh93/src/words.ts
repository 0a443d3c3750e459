// Finds where the words of a compound's body end. What they mean is left to the shell.

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '{': '}', '"': '"', '`': '`' };
const SINGLE_QUOTES = /'[^']*'|\$'(?:\\[^]|[^'\\])*'/y;
const COMMENT = /#[^\n]*/y;
const GAP = /(?:[ \t]|\\\n|#[^\n]*)*/y;

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** What the character at `at` opens, inside what `closer` will close. */
function opened(text: string, at: number, closer: string | undefined): string | undefined {
  const character = text.charAt(at);
  if (closer === '`') return undefined;
  const needsDollar = character === '{' || (character === '(' && (closer === '"' || closer === '}'));
  return needsDollar && text[at - 1] !== '$' ? undefined : CLOSERS[character];
}

/** The first place from `start` on, outside all quotes and brackets, that holds one of the `stops`. */
export function findUnquoted(text: string, start: number, stops: string): number {
  const closers: string[] = [];
  let at = start;
  while (at < text.length) {
    const character = text.charAt(at);
    const closer = closers.at(-1);
    if (closer === undefined && stops.includes(character)) break;
    const isComment = closer === ')' && character === '#' && /[\s;]/.test(text.charAt(at - 1));
    const end =
      closers.includes('"') && closer !== ')' ? at : skip(isComment ? COMMENT : SINGLE_QUOTES, text, at);
    const opens = end === at && character !== closer ? opened(text, at, closer) : undefined;
    if (opens !== undefined) closers.push(opens);
    else if (character === closer) closers.pop();
    at = character === '\\' ? at + 2 : Math.max(end, at + 1);
  }
  return Math.min(at, text.length);
}

/** The words as written, with `;` for each end of a statement. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  for (let at = skip(GAP, text, 0); at < text.length;) {
    const end = findUnquoted(text, at, ' \t\n;');
    words.push(end === at ? ';' : text.slice(at, end));
    at = skip(GAP, text, Math.max(end, at + 1));
  }
  return words;
}
