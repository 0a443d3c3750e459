// Compares zshkit with real zsh on random words. See docs/testing.md.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { CHANGED_SINCE_RELEASE, trial } from './grammar.js';
import { askZsh, askZshkit, commandsOf, CRASHED } from './shells.js';

const BATCH = 500;
const CANDIDATES = 40;

const { values: flags } = parseArgs({
  options: {
    words: { type: 'string', default: '2000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    zsh: { type: 'string', multiple: true, default: ['zsh'] },
    released: { type: 'boolean' },
    shrink: { type: 'string', default: '10' },
    min: { type: 'string', default: '99.5' },
  },
});
const [seed, numRuns] = [Number(flags.seed), Number(flags.words)];

/** A trial counts only if every zsh gives the same answer, and none crashes on it. */
function judge(trials) {
  const [wanted, ...others] = flags.zsh.map((zsh) => askZsh(zsh, trials));
  const got = askZshkit(trials);
  return trials.map((one, at) => {
    const counts =
      !(flags.released && CHANGED_SINCE_RELEASE.test(one.word)) &&
      others.every((answers) => answers[at] === wanted[at]) &&
      wanted[at] !== CRASHED &&
      !/status 1[3-9]\d$/.test(wanted[at]);
    return {
      trial: one,
      counts,
      differs: counts && got[at] !== wanted[at],
      wanted: wanted[at],
      got: got[at],
    };
  });
}

/** A trial together with what fast-check needs to make it smaller. */
class Shrinkable extends fc.Arbitrary {
  generate(random, bias) {
    return new fc.Value(trial.generate(random, bias), undefined);
  }
}

/** Asks about many smaller trials at once, since starting a zsh costs far more than a trial does. */
function shrink(generated, result) {
  const smaller = [...trial.shrink(generated.value, generated.context).take(CANDIDATES)];
  const results = judge(smaller.map(({ value }) => value));
  const at = results.findIndex(({ differs }) => differs);
  return at < 0 ? result : shrink(smaller[at], results[at]);
}

function show({ trial: one, wanted, got }) {
  console.log(`${commandsOf(one)}\n  zsh:    ${JSON.stringify(wanted)}\n  zshkit: ${JSON.stringify(got)}`);
}

const generated = fc.sample(new Shrinkable(), { seed, numRuns, unbiased: true });
const trials = generated.map(({ value }) => value);
const results = [];
for (let at = 0; at < trials.length; at += BATCH) results.push(...judge(trials.slice(at, at + BATCH)));

const size = (index) => commandsOf(trials[index]).length;
const differing = results
  .flatMap(({ differs }, index) => (differs ? [index] : []))
  .sort((a, b) => size(a) - size(b));
differing.forEach((index, rank) =>
  show(rank < Number(flags.shrink) ? shrink(generated[index], results[index]) : results[index]),
);

const counted = results.filter(({ counts }) => counts).length;
const percent = (100 * (counted - differing.length)) / counted;
console.log(
  `seed ${seed}: ${counted - differing.length} of ${counted} words agree (${percent.toFixed(2)}%); ${numRuns - counted} not counted`,
);
process.exitCode = percent >= Number(flags.min) ? 0 : 1;
