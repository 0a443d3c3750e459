import { systemError } from './errors';
import { os } from './lazy';

/** Linux has two names for this signal, and other systems only the second. */
const portable = (name: string): string => (name === 'POLL' ? 'SIGIO' : `SIG${name}`);

export function signalNumber(name: string): number {
  const numbers: Readonly<Record<string, number>> = os().constants.signals;
  const number = numbers[portable(name)] ?? Number(name);
  if (Number.isNaN(number)) throw systemError('EINVAL');
  return number;
}

export function signalName(number: number): string {
  const name = Object.entries(os().constants.signals).find(([, value]) => value === number)?.[0];
  return name === 'SIGIO' ? 'POLL' : (name?.slice('SIG'.length) ?? String(number));
}
