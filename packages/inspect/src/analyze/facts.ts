/**
 * What holds of a name somewhere in the script. Order is ignored, since loops, calls and traps can bring any two
 * places together.
 */
type Fact =
  /** It is given something that may be no number. */
  | 'text'
  /** It may be an integer or a float, so that what is assigned to it is evaluated. */
  | 'number'
  | 'array'
  /** It may be declared or assigned as something else than an association. */
  | 'retyped'
  /** A function of this name may be removed. */
  | 'removed'
  /** A module of this name may be loaded. */
  | 'loaded';

/** Stands for every name. */
export const ANY = '*any*';

/** Facts only grow. The script is read again until no answer that was given has turned out wrong. */
export class Facts {
  private readonly known = new Set<string>();
  private readonly denied = new Set<string>();

  add(fact: Fact, name: string): void {
    this.known.add(`${fact} ${name}`);
  }

  has(fact: Fact, name: string): boolean {
    const keys = [`${fact} ${name}`, `${fact} ${ANY}`];
    if (keys.some((key) => this.known.has(key))) return true;
    for (const key of keys) this.denied.add(key);
    return false;
  }

  /** Ends a reading, and tells whether its answers stand. */
  settle(): boolean {
    const stand = [...this.denied].every((key) => !this.known.has(key));
    this.denied.clear();
    return stand;
  }
}

/** `assigned`: the value that it started with is out of reach. */
type Certainty = 'assigned' | 'association' | 'function';

/** What is sure to have happened whenever the run comes to the present place. */
export class Certainties {
  private known = new Set<string>();
  private trail: string[] = [];

  add(certainty: Certainty, name: string): void {
    const key = `${certainty} ${name}`;
    if (!this.known.has(key)) this.trail.push(key);
    this.known.add(key);
  }

  has(certainty: Certainty, name: string): boolean {
    return this.known.has(`${certainty} ${name}`);
  }

  /** For code that may not run, or not to its end, or whose effects do not last. */
  perhaps(visit: () => void): void {
    const mark = this.trail.length;
    visit();
    for (const key of this.trail.splice(mark)) this.known.delete(key);
  }

  /** For code that may run when the present locals are gone. */
  afresh(visit: () => void): void {
    const { known, trail } = this;
    [this.known, this.trail] = [new Set(), []];
    visit();
    [this.known, this.trail] = [known, trail];
  }
}
