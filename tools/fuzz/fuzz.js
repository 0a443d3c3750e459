import vm from 'node:vm';
import { readCorpus } from './corpus.js';
import { mutate, Random } from './mutate.js';
import { TARGETS } from './targets.js';

const BATCH = 100;
/** Far beyond what the time limit allows a whole batch. */
const HANG_MS = 30_000;
/** One input is slow where it takes this long, and the CPU has been ours meanwhile. */
const SLOW_MS = 1500;

const cpuMs = () => process.cpuUsage().user / 1000;

/** Faults of one kind have the same place, or else the same words. */
function kindOf(target, error) {
  const place = error.constructor.name === 'Error' ? '' : (/\n\s+at (\S+)/.exec(error.stack)?.[1] ?? '');
  return `${target}: ${String(error.message).replace(/\d+/g, 'N').slice(0, 70)} ${place}`;
}

/** Tries `count` inputs. `report` hears of the first fault of each kind. Returns how many inputs each target had. */
export function fuzz({ repository, seed, count, only = Object.keys(TARGETS), report, progress }) {
  const [corpus, random, kinds] = [readCorpus(repository), new Random(seed), new Set()];
  const turns = only.flatMap((name) => Array(TARGETS[name].share).fill(name));
  const tried = Object.fromEntries(only.map((name) => [name, 0]));
  let [done, target, input] = [0, '', ''];
  const note = (error) => {
    const kind = kindOf(target, error);
    if (!kinds.has(kind)) report({ target, input, error });
    kinds.add(kind);
  };
  const batch = () => {
    const batchStart = cpuMs();
    for (const end = Math.min(count, done + BATCH); done < end;) {
      target = turns[done++ % turns.length];
      input = mutate(random, corpus[TARGETS[target].seeds]);
      tried[target]++;
      const start = Date.now();
      try {
        TARGETS[target].check(input);
        if (Date.now() - start > SLOW_MS && cpuMs() - batchStart > SLOW_MS)
          throw new Error(`it outlasted the time limit: ${input.slice(0, 20)}`);
      } catch (error) {
        note(error);
      }
    }
  };
  // Only this can stop a loop that never looks at the clock.
  const context = vm.createContext({ batch });
  while (done < count) {
    try {
      vm.runInContext('batch()', context, { timeout: HANG_MS });
    } catch (error) {
      note(error);
    }
    if (done % 100_000 === 0) progress?.(tried);
  }
  return tried;
}
