import type { Slice, WordPart } from '@zshkit/syntax';
import { Expression, toIndex } from '../../../arithmetic';
import { getScalar } from '../../../params';
import { isArray } from '../../../params/value';
import type { Runtime } from '../../../runtime/runtime';
import { charactersOf } from '../../../text/characters';
import { constantText } from '../../liveness';
import type { Step } from '../rule';
import { compileJoin, joinsInQuotes } from '../rules/splitting';
import type { Site } from '../site';
import { requireSet } from './unset';

function compileIndex(runtime: Runtime, parts: readonly WordPart[]): () => number {
  const text = constantText(parts, true) ?? '$';
  if (/^ *(?:-?[1-9]\d{0,8}|0|)$/.test(text)) {
    const index = Number(text);
    return () => index;
  }
  const expression = new Expression(runtime, parts);
  return () => toIndex(expression.evaluate());
}

function endOf(runtime: Runtime, size: number, start: number, length: number | undefined): number {
  if (length === undefined) return size;
  if (length >= 0) return start + length;
  if (size + length < start) throw runtime.error(`substring expression: ${size + length} < ${start}`);
  return size + length;
}

/** `${name:offset:length}`. */
export function compileSlice(site: Site, slice: Slice): Step {
  const { runtime, node } = site;
  const offsetOf = compileIndex(runtime, slice.offset);
  const lengthOf = slice.length && compileIndex(runtime, slice.length);
  const { subject } = node;
  const isPositional = subject?.type === 'ParameterName' && (subject.name === '@' || subject.name === '*');
  const [joins, join] = [joinsInQuotes(site), compileJoin(site)];
  return (given, expansion) => {
    requireSet(site, expansion);
    // In `${${array}[1]:2}`, zsh slices the array and not its element, and joins the result.
    const overlooked = isArray(given) ? undefined : expansion.lastArray;
    const value = overlooked ?? given;
    const offset = offsetOf();
    const length = lengthOf?.();
    if (!isArray(value)) {
      const characters = charactersOf(value, runtime.multibyte);
      const start = offset < 0 ? Math.max(0, characters.length + offset) : offset;
      return characters.slice(start, endOf(runtime, characters.length, start, length));
    }
    // The positional parameters count from `$0`.
    const all = isPositional && offset === 0 ? [getScalar(runtime, '0') ?? '', ...value] : value;
    const start = offset < 0 ? Math.max(0, all.length + offset) : offset - Number(isPositional && offset > 0);
    const words = all.slice(start, endOf(runtime, all.length, start, length));
    return overlooked || (joins && !expansion.separate) ? join(words, expansion) : words;
  };
}
