// zregexparse's regular expression, as an automaton whose states are its patterns and whose edges carry actions.

/** `/pattern/ %lookahead% -guard :completion` */
export interface Element {
  /** Absent for `/[]/`, which never matches. */
  readonly pattern: string | undefined;
  /** The last character of the pattern's word: `/`, `+` or `-`. */
  readonly ending: string;
  readonly guard: string | undefined;
  readonly completion: string | undefined;
  readonly next: Edge[];
}

export interface Edge {
  readonly element: Element;
  readonly actions: readonly string[];
}

export interface Fragment {
  /** The elements that it can start with, and the actions before each. */
  readonly first: readonly Edge[];
  /** The elements that it can end with, and the actions after each. */
  readonly last: readonly Edge[];
  /** The actions for matching nothing; absent where it cannot. */
  readonly empty: readonly string[] | undefined;
}

const MAX_NESTING = 1000;

const onlyActions = (actions: readonly string[]): Fragment => ({ first: [], last: [], empty: actions });

/** Reads the words of a regular expression. */
export class RegexReader {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly words: readonly string[],
    private readonly spend: (steps: number) => void,
  ) {}

  /** Returns the automaton, or what is wrong with the words. */
  read(): Fragment | string {
    const whole = this.alternatives();
    const word = this.words[this.at];
    if (word !== undefined) return `invalid regex : ${word}`;
    return whole ?? 'not enough regex arguments';
  }

  /** Takes the next word if it has this shape, and returns the shape's group. */
  private take(shape: RegExp): string | undefined {
    const found = shape.exec(this.words[this.at] ?? '');
    if (found) this.at++;
    return found?.[1];
  }

  private link(from: readonly Edge[], to: readonly Edge[]): void {
    for (const out of from) {
      this.spend(to.length * 16);
      for (const { element, actions } of to)
        out.element.next.push({ element, actions: [...out.actions, ...actions] });
    }
  }

  private alternatives(): Fragment | undefined {
    let whole = this.sequence();
    while (whole && this.take(/^(\|)$/)) {
      const other = this.sequence();
      if (!other) return undefined;
      const [first, last] = [whole.first.concat(other.first), whole.last.concat(other.last)];
      whole = { first, last, empty: whole.empty ?? other.empty };
    }
    return whole;
  }

  private sequence(): Fragment | undefined {
    let whole = onlyActions([]);
    for (;;) {
      const action = this.take(/^\{(.*)\}$/s);
      const start = this.at;
      const part = action === undefined ? this.repetition() : onlyActions([action]);
      if (!part) return this.at === start ? whole : undefined;
      whole = this.concatenate(whole, part);
    }
  }

  private concatenate(left: Fragment, right: Fragment): Fragment {
    this.link(left.last, right.first);
    const [before, after] = [left.empty, right.empty];
    const entered = before
      ? right.first.map((edge) => ({ ...edge, actions: [...before, ...edge.actions] }))
      : [];
    const exited = after ? left.last.map((edge) => ({ ...edge, actions: [...edge.actions, ...after] })) : [];
    const empty = before && after && [...before, ...after];
    return { first: [...left.first, ...entered], last: [...exited, ...right.last], empty };
  }

  private repetition(): Fragment | undefined {
    const part = this.take(/^(\()$/) ? this.group() : this.element();
    const start = this.at;
    while (part && this.words[this.at] === '#') this.at++;
    if (!part || this.at === start) return part;
    this.link(part.last, part.first);
    return { ...part, empty: [] };
  }

  private group(): Fragment | undefined {
    const inner = ++this.depth > MAX_NESTING ? undefined : this.alternatives();
    this.depth--;
    return inner && this.take(/^(\))$/) ? inner : undefined;
  }

  private element(): Fragment | undefined {
    const ending = this.words[this.at]?.at(-1) ?? '';
    const text = this.take(/^\/(.*)\/[+-]?$/s);
    if (text === undefined) return undefined;
    const lookahead = this.take(/^%(.*)%$/s) ?? '';
    const pattern = text === '[]' ? undefined : `(#b)((#B)${text})(#B)${lookahead}*`;
    const [guard, completion] = [this.take(/^-(.*)$/s), this.take(/^:(.*)$/s)];
    const edges = [{ element: { pattern, ending, guard, completion, next: [] }, actions: [] }];
    return { first: edges, last: edges, empty: undefined };
  }
}
