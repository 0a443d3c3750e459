import { parseArithmetic } from '@zshkit/syntax';
import type { Options } from '../options/names';
import type { MathValue } from '../params/value';
import type { Runtime } from '../runtime/runtime';
import { ENTRY_BYTES } from '../runtime/storage';
import { compileExpression } from './compile';
import { evaluateText } from './evaluate';
import { Holes, interleave } from './holes';
import { type Dialect, type Evaluate, type MathState, mathState } from './state';

/** Beyond this many substitutions, parsing the finished text is no worse. */
const MOST_HOLES = 64;

/**
 * An expression with gaps for substitutions, compiled once. zsh substitutes first and parses afterwards, so the
 * compiled form serves only for texts that could not have changed the parse; others are put in and parsed.
 */
export class Template {
  /** The base that an integer adopts when it is assigned this expression. */
  inputBase: number | undefined = undefined;
  private readonly state: MathState;
  private options: Options | undefined = undefined;
  private dialect: Dialect | undefined = undefined;
  private holes: Holes | undefined = undefined;
  private run: Evaluate = () => 0;

  /** `chunks` is the text around the gaps. */
  constructor(
    private readonly runtime: Runtime,
    private readonly chunks: readonly string[],
  ) {
    this.state = runtime.state(mathState);
  }

  /** For an expression with no gaps. */
  evaluateWhole(): MathValue {
    if (this.options !== this.runtime.options) this.prepare();
    return this.run();
  }

  evaluate(texts: readonly string[]): MathValue {
    if (texts.length === 0) return this.evaluateWhole();
    if (this.options !== this.runtime.options) this.prepare();
    const { holes } = this;
    if (!holes?.accept(texts)) return evaluateText(this.runtime, interleave(this.chunks, texts));
    // A math function may come back to this same expression.
    const outer = holes.texts;
    holes.texts = texts;
    try {
      return this.run();
    } finally {
      holes.texts = outer;
    }
  }

  private prepare(): void {
    const { dialect } = this.state;
    if (dialect !== this.dialect) this.compile(dialect);
    this.dialect = dialect;
    this.options = this.runtime.options;
  }

  private compile(dialect: Dialect): void {
    const { runtime, chunks, state } = this;
    const placeholders = chunks.length > 1;
    this.holes = undefined;
    if (placeholders && (chunks.length > MOST_HOLES || chunks.some((chunk) => chunk.includes('\0')))) return;
    const source = chunks.join('\0');
    runtime.budget.allocate(source.length * ENTRY_BYTES);
    const { body, format, inputBase } = parseArithmetic(source, { ...dialect, placeholders });
    const holes = placeholders ? new Holes(source) : undefined;
    const run = body ? compileExpression({ runtime, dialect, holes }, body) : (): number => 0;
    this.holes = holes;
    this.inputBase = inputBase;
    this.run = format ? (): MathValue => ((state.format = format), run()) : run;
  }
}
