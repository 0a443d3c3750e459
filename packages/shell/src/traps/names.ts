import { signalNames, signalNumber } from '../process';

/** The one name that a trap goes by, for any way to write its signal. */
export function trapName(text: string): string | undefined {
  if (/^\d+$/.test(text)) return allTrapNames()[Number(text)];
  const name = text.replace(/^SIG/, '');
  if (name === 'ERR' || name === 'ZERR') return 'ZERR';
  if (name === 'EXIT' || name === 'DEBUG') return name;
  const number = signalNumber(name);
  return number === undefined ? undefined : signalNames[number];
}

/** In the order of their numbers. */
export const allTrapNames = (): string[] => [...signalNames, 'ZERR', 'DEBUG'];

export const trapNumber = (name: string): number => allTrapNames().indexOf(name);

export function signalOfFunction(name: string): string | undefined {
  return /^TRAP[A-Z]/.test(name) ? trapName(name.slice('TRAP'.length)) : undefined;
}
