import { defineModule, type MathValue, type Zsh } from '@zshkit/core';

declare const crypto: { getRandomValues(array: Uint32Array): Uint32Array };

const SPAN = 2 ** 32;
const LARGEST = SPAN - 1;

const random32 = (): number => crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;

/** Draws again where taking the remainder would favour the small numbers. */
function below(count: number): number {
  const fair = SPAN - (SPAN % count);
  for (;;) {
    const drawn = random32();
    if (drawn < fair) return drawn % count;
  }
}

const toWhole = (value: MathValue): number =>
  Math.trunc(typeof value === 'object' ? value.float : Number(value));

function randomInteger(zsh: Zsh, args: readonly MathValue[]): number {
  const [upper = LARGEST, lower = 0, inclusive = args.length === 0 ? 1 : 0] = args.map(toWhole);
  if (!(lower >= 0 && lower <= LARGEST)) zsh.warn(`lower bound (${lower}) out of range: 0-${LARGEST}`);
  else if (upper < lower) zsh.warn(`upper bound (${upper}) must be greater than lower bound (${lower})`);
  else if (!(upper <= LARGEST)) zsh.warn(`upper bound (${upper}) out of range: 0-${LARGEST}`);
  else return upper === lower ? lower : lower + below(upper - lower + (inclusive === 0 ? 0 : 1));
  return 0;
}

export default defineModule({
  name: 'zsh/random',
  apiVersion: 1,
  autoload: true,
  mathFunctions: {
    zrand_float: { minArgs: 0, maxArgs: 0, call: () => ({ float: random32() / LARGEST }) },
    zrand_int: { minArgs: 0, maxArgs: 3, call: randomInteger },
  },
  params: { SRANDOM: { type: 'integer', hide: false, get: random32 } },
});
