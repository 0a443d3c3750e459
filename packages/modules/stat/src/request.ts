import { ELEMENTS, type Element } from './elements';

/** The arguments of one call of `zstat`. */
export interface Request {
  readonly letters: Set<string>;
  element?: Element;
  array?: string;
  hash?: string;
  descriptor?: string;
  timeFormat: string;
  files: string[];
}

const ARGUMENTS = new Map<string, readonly ['array' | 'hash' | 'descriptor' | 'timeFormat', string]>([
  ['A', ['array', 'parameter name']],
  ['H', ['hash', 'parameter name']],
  ['f', ['descriptor', 'file descriptor']],
  ['F', ['timeFormat', 'time format']],
]);

/** Each reader returns a complaint, if it has one. */
function readElement(request: Request, prefix: string): string | undefined {
  const [element, other] = ELEMENTS.filter((name) => name.startsWith(prefix));
  if (!element) return `${prefix}: no such stat element`;
  if (other) return `${prefix}: ambiguous stat element`;
  request.element = element;
  if (element === 'link') request.letters.add('L');
  return undefined;
}

function readLetters(request: Request, letters: string): string | undefined {
  for (let at = 0; at < letters.length; at++) {
    const letter = letters.charAt(at);
    request.letters.add(letter);
    if ('glLnNorstT'.includes(letter)) continue;
    const [field, what] = ARGUMENTS.get(letter) ?? [];
    if (!field) return `bad option: -${letter}`;
    const value = letters.slice(at + 1) || request.files.shift();
    if (value === undefined) return `missing ${what ?? ''}`;
    request[field] = value;
    return field === 'descriptor' && !/^\d+$/.test(value) ? 'bad file descriptor' : undefined;
  }
  return undefined;
}

function findConflict({ array, hash, descriptor, files, letters }: Request): string | undefined {
  if (array !== undefined && hash !== undefined) return 'both array and hash requested';
  if (letters.has('l')) return undefined;
  if (descriptor !== undefined) return files.length > 0 ? 'no files allowed with -f' : undefined;
  if (files.length === 0) return 'no files given';
  return hash !== undefined && files.length > 1 ? 'only one file allowed with -H' : undefined;
}

/** Returns a message if the arguments are wrong. */
export function readRequest(args: string[]): Request | string {
  const request: Request = { letters: new Set(), timeFormat: '%a %b %e %k:%M:%S %Z %Y', files: args };
  for (let word; (word = args[0]) !== undefined && /^[+-]/.test(word);) {
    if (word.startsWith('+') && request.element) break;
    args.shift();
    if (/^.(?:$|[+-])/.test(word)) break;
    const complaint = (word.startsWith('+') ? readElement : readLetters)(request, word.slice(1));
    if (complaint) return complaint;
  }
  return findConflict(request) ?? request;
}
