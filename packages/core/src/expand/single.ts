import type { WordPart } from '@zshkit/syntax';
import { expandFilename } from '../filenames';
import { isArray } from '../params/value';
import { compilePattern, type Pattern } from '../pattern';
import { LARGE } from '../runtime/budget';
import type { Runtime } from '../runtime/runtime';
import { concat } from '../text/bytes';
import { detach } from '../text/memory';
import { joinWords } from '../text/split';
import { type Context, PerDialect } from './context';
import { type Draft, draftField, draftText, Fields } from './fields';
import { constantText, mayNameFile } from './liveness';
import { observerOf } from './observer';
import { Expansion } from './parameter/expansion';
import { compileParameter } from './parameter/pipeline';
import { compilePlainRead } from './parameter/plain';
import type { Evaluate } from './parameter/rule';
import { siteOf } from './parameter/site';
import { compileParts, type Filenames, inDialect } from './parts';
import type { Field } from './pieces';
import { compileCommandOutput, compileTextPart } from './substitutions';

// Places that take exactly one word: no splitting, no braces and no filename generation.

type Text = () => string;

const LONGEST_KEPT = 1024;

/** The value of an assignment, the subject of `case`, an operand in `[[ ]]`. */
export function compileScalar(runtime: Runtime, parts: readonly WordPart[], filenames: Filenames): Text {
  const constant = constantText(parts);
  if (constant !== undefined) return () => constant;
  const code = new PerDialect(runtime, 'single', (context) => compileScalarIn(context, parts, filenames));
  return () => code.current();
}

/** As in double quotes or a here-document. */
export function compileQuoted(runtime: Runtime, parts: readonly WordPart[]): Text {
  const constant = constantText(parts, true);
  if (constant !== undefined) return () => constant;
  const observer = observerOf(parts);
  const code = new PerDialect(runtime, 'quoted', (context) =>
    compileText(observer ? { ...context, observer } : context, parts),
  );
  return () => code.current();
}

/** One word whose pattern characters are still live. */
export function compilePieces(
  runtime: Runtime,
  parts: readonly WordPart[],
  filenames: Filenames = 'none',
): () => Field {
  const code = new PerDialect(runtime, 'single', (context) => compileDraft(context, parts, filenames));
  return () => draftField(code.current());
}

export function compilePatternWord(
  runtime: Runtime,
  parts: readonly WordPart[],
  filenames: Filenames = 'leading',
): () => Pattern {
  const code = new PerDialect(runtime, 'single', (context) => compilePatternIn(context, parts, filenames));
  return () => code.current();
}

export function compileScalarIn(context: Context, parts: readonly WordPart[], filenames: Filenames): Text {
  if (filenames === 'none' || context.quoted || !mayNameFile(parts, context.dialect)) {
    return compileText(context, parts);
  }
  const draft = compileDraft(context, parts, filenames);
  return () => draftText(draft());
}

export function compilePatternIn(
  context: Context,
  parts: readonly WordPart[],
  filenames: Filenames,
  how?: Parameters<typeof compilePattern>[2],
): () => Pattern {
  const { runtime } = context;
  const draft = compileDraft(context, parts, filenames);
  let known: Pattern | undefined;
  if (isFixed(parts))
    return () => (known?.isCurrent ? known : (known = compilePattern(runtime, draftField(draft()), how)));
  // A pattern from a parameter is mostly the one from last time, which costs less to compare than to look up.
  let source: Field = [];
  return () => {
    const word = draft();
    const field = draftField(word);
    if (known?.isCurrent && isSameField(field, source)) return known;
    if (typeof word === 'string' || field.some(({ text }) => text.length > LONGEST_KEPT))
      return compilePattern(runtime, field, how);
    const kept = field.map(({ kind, text }) => ({ kind, text: detach(text) }));
    known = compilePattern(runtime, kept, how);
    source = kept;
    return known;
  };
}

const isSameField = (one: Field, other: Field): boolean =>
  one.length === other.length &&
  one.every(({ kind, text }, at) => kind === other[at]?.kind && text === other[at].text);

/** Whether the parts give the same pieces every time. */
function isFixed(parts: readonly WordPart[]): boolean {
  return parts.every((part, at) => {
    if (part.type === 'DoubleQuoted') return constantText(part.parts, true) !== undefined;
    if (part.type === 'Literal') return at > 0 || !/^[~=]/.test(part.text);
    return part.type === 'Quoted' || part.type === 'DollarQuoted';
  });
}

function compileDraft(context: Context, parts: readonly WordPart[], filenames: Filenames): () => Draft {
  const { runtime, dialect } = context;
  const emit = compileParts(context, parts, true, filenames);
  const namesFile = filenames !== 'none' && !dialect.shFileExpansion && mayNameFile(parts, dialect);
  return () => {
    const fields = new Fields(runtime.budget);
    emit(fields);
    const draft = fields.takeWord() ?? '';
    return namesFile && typeof draft !== 'string' ? expandFilename(runtime, draft, filenames) : draft;
  };
}

/** A part of a word: its text, or how to get it. `read` is the short way, where there is one. */
interface Segment {
  readonly text: string;
  readonly read: (() => string | undefined) | undefined;
  readonly general: Text | undefined;
}

/** Where nothing is live, a word is its parts' texts, one after another. */
function compileText(context: Context, parts: readonly WordPart[]): Text {
  const { budget } = context.runtime;
  const segments = segmentsOf(context, parts);
  const [only] = segments;
  if (only?.general && segments.length === 1) {
    const { read, general } = only;
    return read ? () => read() ?? general() : general;
  }
  return () => {
    let text = '';
    for (const { read, general, text: own } of segments) {
      const piece =
        read?.() ?? (!general ? own : text.length < LARGE ? general() : budget.holding(text, general));
      budget.checkString(text.length + piece.length);
      text = text.length === 0 ? piece : concat(text, piece);
    }
    return text;
  };
}

function segmentsOf(context: Context, parts: readonly WordPart[]): Segment[] {
  const computed = (general: Text, read?: Segment['read']): Segment => ({ text: '', read, general });
  return inDialect(context, parts).flatMap((part) => {
    switch (part.type) {
      case 'Literal':
      case 'Quoted':
        return { text: part.text, read: undefined, general: undefined };
      case 'DoubleQuoted':
        return segmentsOf({ ...context, quoted: true }, part.parts);
      case 'CommandSubstitution':
        return computed(asText(context.runtime, () => compileCommandOutput(context, part)));
      case 'ParameterExpansion': {
        const site = siteOf(context, part);
        return computed(
          asText(context.runtime, () => compileParameter(site)),
          compilePlainRead(site),
        );
      }
      default:
        return computed(compileTextPart(context, part));
    }
  });
}

function asText(runtime: Runtime, compile: () => Evaluate): Text {
  let evaluate: Evaluate | undefined;
  return () => {
    const value = (evaluate ??= compile())(new Expansion());
    return isArray(value) ? joinWords(runtime, value) : value;
  };
}
