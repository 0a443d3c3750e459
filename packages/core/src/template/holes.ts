// Finds where the values of a template fall. The real parser decides, so there is no second idea of the grammar.

import { type Node, parse, parseWords, walk } from '@zshkit/syntax';

/** What may stand in a hole, and how it must be written there. */
export type Context =
  | 'word'
  | 'unquoted'
  | 'single quotes'
  | 'dollar quotes'
  | 'double quotes'
  | 'literal here-document'
  | 'arithmetic'
  | 'subscript'
  | 'comment'
  | { readonly refused: string };

// Private-use characters, which no name can contain.
const [OPEN, CLOSE] = ['\ue000', '\ue001'];
const MARKER = /\ue000(\d+)\ue001/g;
const NUMERIC_TEST = /^-(?:eq|ne|lt|le|gt|ge)$/;

export const markerOf = (index: number): string => `${OPEN}${index}${CLOSE}`;
export const hasMarker = (text: string): boolean => text.includes(OPEN);
export const fillMarkers = (text: string, fill: (index: number) => string): string =>
  text.replace(MARKER, (_, index: string) => fill(Number(index)));

const refused = (where: string): Context => ({ refused: where });

/** A script, or else the words of a command line, which need not be one. */
export function parseTemplate(source: string): readonly Node[] {
  try {
    return [parse(source)];
  } catch (error) {
    try {
      return parseWords(source);
    } catch {
      throw error;
    }
  }
}

/** `path` leads from a piece of text outwards, as far as the command or condition that it belongs to. */
function numericContext(path: readonly Node[]): Context | undefined {
  for (const [at, node] of path.entries()) {
    if (node.type === 'SubscriptArgument') {
      const flags = node.flags.map(({ name }) => name).join('');
      const parent = path[at + 1];
      const isRange = parent?.type === 'Subscript' && parent.range !== undefined;
      if (isRange || !/[rRiI]/.test(flags) || !flags.includes('e')) return 'subscript';
    }
    if (node.type === 'KeyedElement' && node.key === path[at - 1]) return 'subscript';
    if (/^(?:Arithmetic|Slice|Repeat)/.test(node.type)) return 'arithmetic';
    if (node.type === 'Test' && NUMERIC_TEST.test(node.operator)) return 'subscript';
  }
  return undefined;
}

/** Whether the piece is read as in double quotes. A pattern is not, even inside them. */
function isInQuotes(path: readonly Node[]): boolean {
  for (const [at, node] of path.entries()) {
    const inPattern = 'pattern' in node && node.pattern.some((part) => part === path[at - 1]);
    if (inPattern) return false;
    if (/^(?:DoubleQuoted|HereDocument|SubscriptArgument)$/.test(node.type)) return true;
  }
  return false;
}

/** The unquoted brackets that are open where `marker` stands in a word. */
function openBrackets(word: Node, marker: string): string {
  const open: string[] = [];
  let reached = false;
  walk(word, (node) => {
    if (reached || node.type === 'DoubleQuoted') reached ||= JSON.stringify(node).includes(marker);
    if (reached || node.type === 'DoubleQuoted') return false;
    const [before = '', after] = textOf(node).split(marker);
    for (const bracket of node.type === 'Literal' ? (before.match(/[(){}]/g) ?? []) : [])
      if ('({'.includes(bracket)) open.push(bracket);
      else open.pop();
    reached = after !== undefined;
    return true;
  });
  return open.join('');
}

function textOf(node: Node): string {
  if (node.type === 'DollarQuoted') return node.body;
  return node.type === 'Literal' || node.type === 'Quoted' ? node.text : '';
}

function quotingOf(path: readonly Node[], marker: string): Context {
  const [node, parent, owner] = path;
  if (node?.type === 'DollarQuoted') return 'dollar quotes';
  if (node?.type === 'Quoted')
    return parent?.type === 'HereDocument' ? 'literal here-document' : 'single quotes';
  if (isInQuotes(path)) return 'double quotes';
  const isListed = owner === undefined || /^(?:SimpleCommand|ArrayValue|For|Select|Anon)/.test(owner.type);
  return parent?.type === 'Word' && parent.raw === marker && isListed ? 'word' : 'unquoted';
}

export interface Hole {
  readonly context: Context;
  /** Whether it is between unquoted braces, where zsh sees a range even in quoted text. */
  readonly inBraces?: boolean;
}

function holeAt(path: readonly Node[], marker: string): Hole {
  const word = path.find(({ type }) => type === 'Word');
  const isDelimiter = path.some(
    (node) => node.type === 'Redirection' && node.hereDocument && node.target === word,
  );
  if (isDelimiter) return { context: refused('in the delimiter of a here-document') };
  if (path.some(({ type }) => type === 'Modifier')) return { context: refused('in a modifier') };
  const quoting = quotingOf(path, marker);
  const numeric = numericContext(path);
  if (numeric) return { context: numeric };
  const open = word ? openBrackets(word, marker) : '';
  const makesFilenames = !path.some(({ type }) => /^(?:Test|CaseBranch|Removal|Replacement)$/.test(type));
  // `(#q...)` generates filenames even in a condition.
  const mayQualify = makesFilenames || (word?.type === 'Word' && word.raw.includes('#q'));
  if (open.includes('(') && mayQualify) return { context: refused('where it could be a glob qualifier') };
  return { context: quoting, inBraces: open.includes('{') };
}

/** A node's own strings, but for those that only repeat its children. */
function ownStrings(node: Node): string {
  const own = Object.entries(node).filter(([key]) => key !== 'raw' && key !== 'source');
  const unread = node.type === 'CommandSubstitution' && node.error !== undefined ? node.source : '';
  return (
    unread +
    own
      .flatMap(([, value]: [string, unknown]) => [value].flat().filter((one) => typeof one === 'string'))
      .join()
  );
}

/** By index. A marker that is in no node was in a comment, or in text that the parser passed over. */
export function findHoles(source: string, roots: readonly Node[]): Map<number, Hole> {
  const holes = new Map<number, Hole>();
  const paths = new Map<Node | undefined, readonly Node[]>();
  const visit = (node: Node, parent: Node | undefined): void => {
    const path = node.type === 'List' ? [] : [node, ...(paths.get(parent) ?? [])];
    paths.set(node, path);
    const unread =
      node.type === 'BadSubstitution' ? source.slice(node.span.start, node.span.end) : ownStrings(node);
    for (const [marker, index] of unread.matchAll(MARKER)) {
      const isText = textOf(node) !== '';
      holes.set(Number(index), isText ? holeAt(path, marker) : { context: refused('in a name or a flag') });
    }
  };
  for (const root of roots) walk(root, visit);
  return holes;
}
