import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';
import { Table } from '../runtime/table';
import { autoload } from './autoload';
import type { BlockWord, FunctionWrapper } from './definition';
import { type Language, PLAIN_LANGUAGE } from './language';
import type { MainModule } from './main';
import type { Builtin, ConditionDefinition, MathFunction, SpecialParameter } from './types';

/** An entry that stands in for a feature until its first use loads the module. */
export interface MaybeStub {
  readonly autoloadFrom?: string;
}

export type ReservedWord = { readonly kind: 'declaration' } | ({ readonly kind: 'block' } & BlockWord);

/** An infix condition may share its name with a prefix one. */
export const conditionKey = (name: string, infix: boolean): string => (infix ? ` ${name}` : name);

/** The features that one shell has now, from zsh/main and from each loaded module. */
export class Features {
  readonly builtins: Table<Builtin & MaybeStub>;
  readonly params: Table<SpecialParameter & MaybeStub>;
  readonly conditions: Table<ConditionDefinition & MaybeStub>;
  readonly mathFunctions: Table<MathFunction & MaybeStub>;
  readonly reservedWords: Table<ReservedWord>;
  readonly wrappers: Cell<readonly FunctionWrapper[]>;
  language = PLAIN_LANGUAGE;
  /** Grows with each change of `language`. */
  languageVersion = 0;

  constructor(
    private readonly runtime: Runtime,
    readonly main: MainModule,
  ) {
    const { journal } = runtime;
    this.builtins = new Table(journal, main.builtins);
    this.params = new Table(journal, main.params);
    this.conditions = new Table(journal, main.conditions);
    this.mathFunctions = new Table(journal, main.mathFunctions);
    this.reservedWords = new Table(journal);
    this.wrappers = new Cell<readonly FunctionWrapper[]>(journal, []);
  }

  setLanguage(language: Language): void {
    const change = (next: Language): void => {
      this.language = next;
      this.languageVersion++;
    };
    this.runtime.journal.record(change.bind(undefined, this.language));
    change(language);
  }

  // These three load the module behind a stub.

  parameter(name: string): SpecialParameter | undefined {
    return this.resolve(this.params, name, `p:${name}`);
  }

  condition(name: string, infix: boolean): ConditionDefinition | undefined {
    return this.resolve(this.conditions, conditionKey(name, infix), `${infix ? 'C' : 'c'}:${name}`);
  }

  mathFunction(name: string): MathFunction | undefined {
    return this.resolve(this.mathFunctions, name, `f:${name}`);
  }

  private resolve<V extends MaybeStub>(table: Table<V>, key: string, feature: string): V | undefined {
    const found = table.get(key);
    if (found?.autoloadFrom === undefined) return found;
    return autoload(this.runtime, feature, found.autoloadFrom) ? table.get(key) : undefined;
  }
}
