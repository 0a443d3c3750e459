import type { Builtin, Zsh } from '@zshkit/core';
import { type Edge, type Element, type Fragment, RegexReader } from './automaton';
import { tryPattern, withExtendedGlob } from './styles';

const Status = { matched: 0, incomplete: 1, exhausted: 2, invalid: 3 } as const;
const MATCH_ARRAYS = ['match', 'mbegin', 'mend'];

type Captures = (readonly string[] | undefined)[];

/** One walk of the automaton. It never goes back: the first edge that fits is taken. */
class Walk {
  /** How much has been matched, in characters. */
  private position = 0;
  private last: Element | undefined = undefined;
  private choices: readonly Edge[];
  /** The choices at each step since the word that is being completed began. */
  private completing: (readonly Edge[])[];

  constructor(
    private readonly zsh: Zsh,
    private readonly regex: Fragment,
    /** The parameters for the start of that word, and for the position. */
    private readonly names: readonly [string, string],
    private rest: string,
  ) {
    this.choices = regex.first;
    this.completing = [regex.first];
    for (const name of names) zsh.params.set(name, 0);
  }

  /** With `completing`, the end of the text is not a match but the place to complete at. */
  run(completing: boolean): number {
    if (!completing && this.rest === '' && this.regex.empty) return this.finish(this.regex.empty);
    for (let stepped: boolean | undefined = true; stepped;) {
      stepped = this.step();
      if (stepped === undefined) return Status.invalid;
    }
    const exit = this.regex.last.find(({ element }) => element === this.last);
    if (!completing && this.rest === '' && exit) return this.finish(exit.actions);
    this.perform(this.completing.flat().flatMap(({ element }) => element.completion ?? []));
    return this.choices.length > 0 ? Status.incomplete : Status.exhausted;
  }

  private finish(actions: readonly string[]): number {
    this.perform(actions);
    return Status.matched;
  }

  private perform(actions: readonly string[]): void {
    for (const action of actions) this.zsh.evaluate(action, 'zregexparse-action');
  }

  /** `undefined` at a bad pattern. */
  private step(): boolean | undefined {
    const { zsh } = this;
    const before = this.captures();
    for (const edge of this.choices) {
      zsh.budget.spend(16);
      const { pattern: text, guard } = edge.element;
      if (text === undefined) continue;
      const pattern = tryPattern(zsh, text);
      if (!pattern) return undefined;
      if (!pattern.test(this.rest)) continue;
      const matched = zsh.params.getArray('match')?.[0] ?? '';
      if (guard !== undefined && zsh.evaluate(guard, 'zregexparse-guard') !== 0) continue;
      this.follow(edge, matched, before);
      return true;
    }
    return false;
  }

  private follow({ element, actions }: Edge, matched: string, before: Captures): void {
    const { zsh, names } = this;
    // An action comes between two elements, and sees what the earlier one matched.
    const after = this.captures();
    this.restore(before);
    this.perform(actions);
    this.restore(after);
    this.rest = this.rest.slice(matched.length);
    this.position += Array.from(matched).length;
    zsh.params.set(names[1], this.position);
    [this.last, this.choices] = [element, element.next];
    if (element.ending === '-' || (element.ending === '/' && matched !== '')) {
      this.completing = [];
      zsh.params.set(names[0], this.position);
    }
    zsh.budget.checkElements(this.completing.push(element.next));
  }

  private captures(): Captures {
    return MATCH_ARRAYS.map((name) => this.zsh.params.getArray(name));
  }

  private restore(captures: Captures): void {
    MATCH_ARRAYS.forEach((name, index) => {
      const saved = captures[index];
      if (saved) this.zsh.params.set(name, saved);
      else this.zsh.params.unset(name);
    });
  }
}

export const zregexparse: Builtin = {
  options: 'c',
  minArgs: 3,
  run(io, [start = '', position = '', text = '', ...words]) {
    const { zsh } = io;
    const regex = new RegexReader(words, (steps) => zsh.budget.spend(steps)).read();
    if (typeof regex === 'string') {
      io.fail(regex);
      return Status.invalid;
    }
    return withExtendedGlob(zsh, true, () =>
      new Walk(zsh, regex, [start, position], text).run(io.options.has('c')),
    );
  },
};
