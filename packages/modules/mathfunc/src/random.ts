import { defineState, type MathFunction, type Zsh } from '@zshkit/core';

/** A seed is twelve hexadecimal digits: three words of 16 bits, the least significant first. */
const SEED = /^[\da-f]{12}/i;

const defaultSeed = defineState<string>('zsh/mathfunc', 'seed');

const swapWords = (digits: string): string => digits.slice(8, 12) + digits.slice(4, 8) + digits.slice(0, 4);

/** Drawn from `$RANDOM`, so that seeding that makes this repeatable too. */
function freshSeed(zsh: Zsh): string {
  const words = Array.from({ length: 3 }, () => Number(zsh.params.get('RANDOM') ?? 0));
  return words.map((word) => word.toString(16).padStart(4, '0')).join('');
}

/** POSIX's generator of 48 bits. */
function advance(seed: string): { seed: string; value: number } {
  const state = BigInt.asUintN(48, BigInt(`0x${swapWords(seed)}`) * 0x5deece66dn + 0xbn);
  return { seed: swapWords(state.toString(16).padStart(12, '0')), value: Number(state) / 2 ** 48 };
}

export const rand48: MathFunction = {
  string: true,
  call(zsh: Zsh, text: string) {
    const name = text.trim();
    const state = zsh.state(defaultSeed);
    const stored = name === '' ? state.get('') : zsh.params.get(name);
    const { seed, value } = advance(
      typeof stored === 'string' && SEED.test(stored) ? stored : freshSeed(zsh),
    );
    if (name === '') state.set('', seed);
    else zsh.params.set(name, seed);
    return { float: value };
  },
};
