/** By number, as on Linux. Hosts are told names, so another system's numbers do not matter. */
export const signalNames: readonly string[] = (
  'EXIT HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM ' +
  'STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH POLL PWR SYS'
).split(' ');

const SYNONYMS: Readonly<Record<string, string>> = { IOT: 'ABRT', CLD: 'CHLD', IO: 'POLL' };

/** `name` has no `SIG`. */
export function signalNumber(name: string): number | undefined {
  const number = signalNames.indexOf(Object.hasOwn(SYNONYMS, name) ? (SYNONYMS[name] ?? name) : name);
  return number < 0 ? undefined : number;
}

/** The status of a command that a signal ended. A signal without a name goes by its number. */
export const statusOfSignal = (name: string): number => 128 + (signalNumber(name) ?? Number(name));
