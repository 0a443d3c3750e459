import { os } from './lazy';

const nameOf = (errno: number): string =>
  Object.entries(os().constants.errno).find(([, number]) => number === errno)?.[0] ?? 'EINVAL';

export function systemError(code: string | number): Error {
  const name = typeof code === 'number' ? nameOf(code) : code;
  return Object.assign(new Error(name), { code: name });
}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

/** `undefined` where `body` fails. */
export function orNothing<T>(body: () => T): T | undefined {
  try {
    return body();
  } catch {
    return undefined;
  }
}
