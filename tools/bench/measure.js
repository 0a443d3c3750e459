// Timing. Rivals take turns, so that a busy moment falls on all of them alike.
import { spawnSync } from 'node:child_process';

const BATCH_MS = 100;

export const environment = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', TZ: 'UTC' };

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const isInstalled = (shell) => !spawnSync(shell, ['-c', ':']).error;

/** Runs a command and returns its output. A failure is an error, whose `code` may be `ETIMEDOUT`. */
export function outputOf([program, ...args], options) {
  const settings = { env: environment, encoding: 'utf8', maxBuffer: Infinity, timeout: 300_000, ...options };
  const { error, status, stdout, stderr } = spawnSync(program, args, settings);
  if (error) throw error;
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed: ${stderr}`);
  return stdout;
}

/** A rival that is one call of `work`. */
export const once = (work) => () => {
  const start = performance.now();
  const result = work();
  return { ms: performance.now() - start, result };
};

/** A rival that is a whole process. */
export const command = (argv, options) => once(() => outputOf(argv, options));

/** A rival that is too short to time alone: the mean of as many calls as fill a batch. */
export const repeated = (work) => () => {
  const start = performance.now();
  for (let calls = 1, total = 1; ; total += calls *= 2) {
    let result;
    for (let call = 0; call < calls; call++) result = work();
    const elapsed = performance.now() - start;
    if (elapsed >= BATCH_MS) return { ms: elapsed / total, result };
  }
};

/** Returns each rival's median time, and the median of its time over the first one's. All must agree on the result. */
export function race(rivals, rounds) {
  const table = Array.from({ length: rounds }, () => rivals.map((rival) => rival()));
  const results = new Set(table.flat().map(({ result }) => JSON.stringify(result)));
  if (results.size > 1)
    throw new Error(`the results differ:\n${[...results].map((text) => text.slice(0, 200)).join('\n')}`);
  return rivals.map((_, at) => ({
    ms: median(table.map((round) => round[at].ms)),
    ratio: median(table.map((round) => round[at].ms / round[0].ms)),
    result: table[0][at].result,
  }));
}
