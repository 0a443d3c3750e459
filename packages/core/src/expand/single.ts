import type { WordPart } from '@zshkit/syntax';
import { expandFilename } from '../filenames';
import { isArray } from '../params/value';
import { LARGE } from '../runtime/budget';
import { lazy } from '../runtime/lazy';
import type { Runtime } from '../runtime/runtime';
import { concat } from '../text/bytes';
import { joinWords } from '../text/split';
import { type Context, PerDialect, type Place } from './context';
import { type Draft, draftField, draftText, Fields } from './fields';
import { constantText, mayNameFile } from './liveness';
import { observerOf } from './observer';
import { Expansion } from './parameter/expansion';
import { compileParameter } from './parameter/pipeline';
import { compilePlainRead, type PlainRead, readArithmetic } from './parameter/plain';
import type { Evaluate } from './parameter/rule';
import { siteOf } from './parameter/site';
import { compileParts, type Filenames, inDialect } from './parts';
import type { Field } from './pieces';
import { compileTextPart, compileWholeOutput } from './substitutions';

// Places that take exactly one word: no splitting, no braces and no filename generation.

type Text = () => string;

/** A part of a word. Its text comes from the first of these that gives one. */
class Segment {
  next: Segment | undefined = undefined;

  constructor(
    readonly plain: PlainRead | undefined,
    readonly general: Text | undefined,
    readonly text = '',
  ) {}
}

/** Where nothing is live, a word is its parts' texts, one after another. */
export class SingleWord {
  private readonly code: PerDialect<Segment>;

  constructor(
    private readonly runtime: Runtime,
    place: Place,
    compile: (context: Context) => Segment[],
  ) {
    this.code = new PerDialect(runtime, place, (context) => linked(compile(context)));
  }

  expand(): string {
    const first = this.code.current;
    const text = first.plain?.read() ?? first.general?.() ?? first.text;
    return first.next === undefined ? text : this.append(text, first.next);
  }

  private append(text: string, rest: Segment): string {
    const { budget } = this.runtime;
    for (let segment: Segment | undefined = rest; segment !== undefined; segment = segment.next) {
      const piece =
        text.length < LARGE
          ? (segment.plain?.read() ?? segment.general?.() ?? segment.text)
          : this.textBeside(text, segment);
      budget.checkString(text.length + piece.length);
      text = concat(text, piece);
    }
    return text;
  }

  /** A substitution may run any script, while the text so far counts as stored. */
  private textBeside(held: string, { plain, general, text }: Segment): string {
    return this.runtime.budget.holding(held, () => plain?.read() ?? general?.() ?? text);
  }
}

const fixed = (text: string): Segment => new Segment(undefined, undefined, text);

function linked(segments: readonly Segment[]): Segment {
  segments.forEach((segment, at) => (segment.next = segments[at + 1]));
  return segments[0] ?? fixed('');
}

/** The value of an assignment, the subject of `case`, an operand in `[[ ]]`. */
export function scalarWord(runtime: Runtime, parts: readonly WordPart[], filenames: Filenames): SingleWord {
  return new SingleWord(runtime, 'single', (context) => scalarSegments(context, parts, filenames));
}

/** The same inside another expansion, whose dialect it has. */
export function scalarWordIn(context: Context, parts: readonly WordPart[], filenames: Filenames): SingleWord {
  return new SingleWord(
    context.runtime,
    'single',
    lazy(() => scalarSegments(context, parts, filenames)),
  );
}

/** As in double quotes or a here-document. */
export function quotedWord(runtime: Runtime, parts: readonly WordPart[]): SingleWord {
  const observer = observerOf(parts);
  return new SingleWord(runtime, 'quoted', (context) =>
    segmentsOf(observer ? { ...context, observer } : context, parts),
  );
}

const expander = (word: SingleWord): Text => word.expand.bind(word);

export const compileScalar = (runtime: Runtime, parts: readonly WordPart[], filenames: Filenames): Text =>
  expander(scalarWord(runtime, parts, filenames));

export const compileScalarIn = (context: Context, parts: readonly WordPart[], filenames: Filenames): Text =>
  expander(scalarWordIn(context, parts, filenames));

export const compileQuoted = (runtime: Runtime, parts: readonly WordPart[]): Text =>
  expander(quotedWord(runtime, parts));

/** One word whose pattern characters are still live. */
export function compilePieces(
  runtime: Runtime,
  parts: readonly WordPart[],
  filenames: Filenames = 'none',
): () => Field {
  const code = new PerDialect(runtime, 'single', (context) => compileDraft(context, parts, filenames));
  return () => draftField(code.current());
}

export function compileDraft(
  context: Context,
  parts: readonly WordPart[],
  filenames: Filenames,
): () => Draft {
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

function scalarSegments(context: Context, parts: readonly WordPart[], filenames: Filenames): Segment[] {
  const constant = constantText(parts, context.quoted);
  if (constant !== undefined) return [fixed(constant)];
  if (filenames === 'none' || context.quoted || !mayNameFile(parts, context.dialect))
    return segmentsOf(context, parts);
  const draft = compileDraft(context, parts, filenames);
  return [new Segment(undefined, () => draftText(draft()))];
}

function segmentsOf(context: Context, parts: readonly WordPart[]): Segment[] {
  const { runtime } = context;
  return inDialect(context, parts).flatMap((part) => {
    switch (part.type) {
      case 'Literal':
      case 'Quoted':
        return fixed(part.text);
      case 'DoubleQuoted':
        return segmentsOf({ ...context, quoted: true }, part.parts);
      case 'CommandSubstitution':
        return new Segment(
          undefined,
          asText(runtime, () => compileWholeOutput(context, part)),
        );
      case 'ParameterExpansion': {
        const site = siteOf(context, part);
        return new Segment(
          compilePlainRead(site),
          asText(runtime, () => compileParameter(site)),
        );
      }
      default:
        if (part.type === 'ArithmeticExpansion' && !context.observer)
          return new Segment(readArithmetic(runtime, part.parts), undefined);
        return new Segment(undefined, compileTextPart(context, part));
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
