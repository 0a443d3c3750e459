import type { ZshError } from '@zshkit/core';
import type { Json } from './reader';
import { faultAt } from './source';

/** Takes the values of one document as what they should be, or says where they are not. */
export class Shape {
  constructor(private readonly source: string) {}

  fault({ at }: Json, cause: string): ZshError {
    return faultAt(this.source, at, cause);
  }

  string(json: Json): string {
    if (json.kind !== 'string') throw this.fault(json, 'expected a string');
    return json.text;
  }

  oneOf<T extends string>(json: Json, what: string, choices: readonly T[]): T {
    const text = this.string(json);
    const choice = choices.find((each) => each === text);
    if (choice === undefined) throw this.fault(json, `unknown ${what}: ${text}`);
    return choice;
  }

  whole(json: Json, least: number, most: number): number {
    const value = json.kind === 'literal' ? Number(json.text) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.fault(json, `expected a whole number from ${least} to ${most}`);
  }

  array(json: Json): readonly Json[] {
    if (json.kind !== 'array') throw this.fault(json, 'expected an array');
    return json.items;
  }

  /** With `known`, it may have no other members. */
  object(json: Json, known?: readonly string[]): ReadonlyMap<string, Json> {
    if (json.kind !== 'object') throw this.fault(json, 'expected an object');
    for (const [name, member] of json.members)
      if (known && !known.includes(name)) throw this.fault(member, `unexpected member "${name}"`);
    return json.members;
  }

  member(json: Json, name: string): Json {
    const member = this.object(json).get(name);
    if (!member) throw this.fault(json, `missing member "${name}"`);
    return member;
  }
}
