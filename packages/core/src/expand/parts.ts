import { type Literal, type ParameterExpansion, parseWords, type WordPart } from '@zshkit/syntax';
import { expandFilename } from '../filenames';
import { LARGE } from '../runtime/budget';
import type { Context } from './context';
import type { Emit, Fields } from './fields';
import { compileInsertion, distribute } from './insertion';
import { Expansion } from './parameter/expansion';
import { compileParameter } from './parameter/pipeline';
import { compilePlainRead } from './parameter/plain';
import type { Evaluate } from './parameter/rule';
import { siteOf } from './parameter/site';
import { bare, quoted } from './pieces';
import { compileCommandOutput, compileTextPart } from './substitutions';

/** Where `~` and `=` expand: at the start of the word, or also after each colon. */
export type Filenames = 'none' | 'leading' | 'assignment' | 'argument';

/** A step of a word. `distributes` takes over the steps after it, as RC_EXPAND_PARAM must. */
type Step = Emit | { readonly distributes: (rest: Emit) => Emit };

interface Word {
  readonly context: Context;
  /** Whether unquoted text must stay apart from quoted text. */
  readonly isLive: boolean;
  readonly filenames: Filenames;
}

/** Compiles the parts of one word. The caller ends the word. */
export function compileParts(
  context: Context,
  parts: readonly WordPart[],
  isLive: boolean,
  filenames: Filenames = 'none',
): Emit {
  return sequence(stepsOf({ context, isLive, filenames }, parts));
}

function sequence(steps: readonly Step[]): Emit {
  const emits: Emit[] = [];
  for (const [at, step] of steps.entries()) {
    if (typeof step === 'function') {
      emits.push(step);
    } else {
      emits.push(step.distributes(sequence(steps.slice(at + 1))));
      break;
    }
  }
  const [only] = emits;
  if (only && emits.length === 1) return only;
  return (fields) => {
    for (let at = 0, emit; (emit = emits[at]); at++)
      if (fields.size < LARGE) emit(fields);
      else fields.holdDuring(emit);
  };
}

function stepsOf(word: Word, parts: readonly WordPart[]): Step[] {
  const own = inDialect(word.context, parts);
  return own.flatMap((part, at): Step | Step[] => {
    switch (part.type) {
      case 'Literal':
        return literal(word, part, at === 0, at === own.length - 1);
      case 'Quoted':
        return quotedText(() => part.text);
      case 'DollarQuoted':
        return quotedText(compileTextPart(word.context, part));
      case 'DoubleQuoted':
        return doubleQuoted(word, part.parts);
      case 'ParameterExpansion':
        return parameter(word.context, part);
      case 'CommandSubstitution': {
        const evaluate = compileCommandOutput(word.context, part);
        const { quoted: isQuoted, dialect } = word.context;
        const insert = compileInsertion({ quoted: isQuoted, globSubst: dialect.globSubst && !isQuoted });
        return (fields) => {
          const expansion = new Expansion();
          insert(fields, evaluate(expansion), expansion);
        };
      }
      default: {
        const text = compileTextPart(word.context, part);
        return (fields) => {
          fields.append(text());
        };
      }
    }
  });
}

const readParts = (text: string): readonly WordPart[] =>
  parseWords(text.replace(/[\s;&|<>()]/g, '\\$&'))[0]?.parts ?? [];

/**
 * Under POSIX_IDENTIFIERS `$#name` is `$#` and text. Under KSH_ARRAYS, so is a subscript or modifier after an
 * unbraced name, and the second digit of `$10`.
 */
export function inDialect({ dialect }: Context, parts: readonly WordPart[]): readonly WordPart[] {
  if (!dialect.kshArrays && !dialect.posixIdentifiers) return parts;
  return parts.flatMap((part) => {
    if (part.type !== 'ParameterExpansion' || part.braced || !part.subject) return part;
    if (dialect.posixIdentifiers && part.raw.startsWith('$#') && part.prefixes.length > 0)
      return readParts(`\${#}${part.raw.slice('$#'.length)}`);
    if (dialect.kshArrays && /^\$\d\d/.test(part.raw))
      return readParts(`\${${part.raw.charAt(1)}}${part.raw.slice('$1'.length)}`);
    const tail = part.raw.slice(part.subject.span.end - part.span.start);
    if (!dialect.kshArrays || tail === '' || part.subscripts.length + part.modifiers.length === 0)
      return part;
    return [{ ...part, subscripts: [], modifiers: [] }, ...readParts(tail)];
  });
}

function literal(
  { context, isLive, filenames }: Word,
  { text }: Literal,
  isFirst: boolean,
  isLast: boolean,
): Emit {
  if (context.quoted || !isLive) {
    return (fields) => {
      fields.append(text);
    };
  }
  const piece = bare(text);
  if (filenames === 'none' || !context.dialect.shFileExpansion) {
    return (fields) => {
      fields.appendPiece(piece);
    };
  }
  // SH_FILE_EXPANSION expands `~` before the substitutions, so it sees their `$` and not their values.
  const field = [...(isFirst ? [] : [quoted('$')]), piece, ...(isLast ? [] : [quoted('$')])];
  return (fields) => {
    const expanded = expandFilename(context.runtime, field, filenames);
    const end = expanded.length - Number(!isLast);
    fields.appendDraft(expanded.slice(Number(!isFirst), end));
  };
}

function quotedText(text: () => string): Emit {
  return (fields) => {
    fields.append(text());
    fields.keep();
  };
}

function doubleQuoted(word: Word, parts: readonly WordPart[]): Step[] {
  const context = { ...word.context, quoted: true };
  const endsInParameter = inDialect(context, parts).at(-1)?.type === 'ParameterExpansion';
  const open = (fields: Fields): void => {
    fields.openQuote();
  };
  const close = (fields: Fields): void => {
    fields.closeQuote(endsInParameter);
  };
  return [open, ...stepsOf({ ...word, context }, parts), close];
}

function parameter(context: Context, node: ParameterExpansion): Step {
  const site = siteOf(context, node);

  if (site.distributes) return { distributes: (rest) => distribute(site, compileParameter(site), rest) };
  const insert = compileInsertion(site);
  let evaluate: Evaluate | undefined;
  const general: Emit = (fields) => {
    evaluate ??= compileParameter(site);
    const expansion = new Expansion();
    insert(fields, evaluate(expansion), expansion);
  };
  const plain = compilePlainRead(site);
  if (!plain) return general;
  return (fields) => {
    const text = plain.read();
    if (text === undefined) {
      general(fields);
    } else {
      fields.append(text);
      fields.isArray = fields.vanished = false;
    }
  };
}
