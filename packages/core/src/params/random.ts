// RANDOM and SECONDS.

import { Cell } from '../runtime/journal';
import type { Runtime } from '../runtime/runtime';
import { runtimeOf } from '../zsh';
import type { Definition } from './special';

declare const performance: { now(): number };

const DEGREE = 31;
const SEPARATION = 3;

/** The additive generator of GNU libc's rand(), so that a seeded sequence is the one that zsh gives. */
class Generator {
  constructor(
    readonly state: Int32Array,
    public at = 0,
  ) {}

  static seeded(seed: number): Generator {
    const state = new Int32Array(DEGREE);
    let word = seed | 0 || 1;
    for (let at = 0; at < DEGREE; at++) {
      state[at] = word;
      word = (16807 * word) % 0x7fffffff;
      if (word < 0) word += 0x7fffffff;
    }
    const generator = new Generator(state);
    for (let discarded = 0; discarded < 10 * DEGREE; discarded++) generator.next();
    return generator;
  }

  next(): number {
    const { state, at } = this;
    const front = (at + SEPARATION) % DEGREE;
    this.at = (at + 1) % DEGREE;
    return (state[front] = ((state[front] ?? 0) + (state[at] ?? 0)) | 0) >>> 1;
  }

  clone(): Generator {
    return new Generator(this.state.slice(), this.at);
  }
}

/** A subshell draws from its own copy, so that the parent's sequence goes on where it was. */
const generators = ({ journal }: Runtime): Cell<{ generator: Generator; epoch: number }> =>
  new Cell(journal, { generator: Generator.seeded(Math.random() * 0x7fffffff), epoch: 0 });

export function randomParameter(): Definition {
  return {
    type: 'integer',
    attributes: 0,
    preserve: () => () => undefined,
    get(zsh) {
      const runtime = runtimeOf(zsh);
      const cell = runtime.state(generators);
      const { epoch } = runtime.journal;
      if (cell.value.epoch !== epoch) cell.value = { generator: cell.value.generator.clone(), epoch };
      return cell.value.generator.next() & 0x7fff;
    },
    set(zsh, seed) {
      const runtime = runtimeOf(zsh);
      const generator = Generator.seeded(Number(BigInt.asIntN(32, BigInt(seed))));
      runtime.state(generators).value = { generator, epoch: runtime.journal.epoch };
    },
  };
}

/** The moment, in milliseconds, at which SECONDS was 0. */
const origins = (runtime: Runtime): Cell<number> =>
  new Cell(runtime.journal, monotonicMs() - (Date.now() - runtime.params.startedAt));

// Node takes milliseconds to load `performance`, so a shell starts by the wall clock.
const monotonicMs = (): number => performance.now();

function elapsedMs(runtime: Runtime): number {
  const origin = runtime.state(origins).value;
  return monotonicMs() - origin;
}

export function secondsParameter(): Definition {
  return {
    type: 'integer',
    attributes: 0,
    eitherNumber: true,
    get: (zsh) => elapsedMs(runtimeOf(zsh)) / 1000,
    set(zsh, seconds) {
      runtimeOf(zsh).state(origins).value = monotonicMs() - Number(seconds) * 1000;
    },
    preserve(runtime) {
      const origin = runtime.state(origins);
      const before = origin.value;
      return () => (origin.value = before);
    },
  };
}

/** What RANDOM and SECONDS go on from, as plain data. */
export interface ChangingState {
  readonly random: { readonly state: Int32Array; readonly at: number };
  readonly elapsedMs: number;
}

export function changingState(runtime: Runtime): ChangingState {
  const { state, at } = runtime.state(generators).value.generator;
  return { random: { state, at }, elapsedMs: elapsedMs(runtime) };
}

export function restoreChangingState(runtime: Runtime, { random, elapsedMs }: ChangingState): void {
  runtime.state(generators).value = { generator: new Generator(random.state.slice(), random.at), epoch: 0 };
  runtime.state(origins).value = monotonicMs() - elapsedMs;
}
