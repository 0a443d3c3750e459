// Compares zshkit with real zsh on random words. See docs/testing.md.
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { trial } from './grammar.js';
import { askZsh, askZshkit, commandsOf } from './shells.js';

const BATCH = 500;

const { values: flags } = parseArgs({
  options: {
    words: { type: 'string', default: '2000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    zsh: { type: 'string', multiple: true, default: ['zsh'] },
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
      others.every((answers) => answers[at] === wanted[at]) && !/status 1[3-9]\d$/.test(wanted[at]);
    return {
      trial: one,
      counts,
      differs: counts && got[at] !== wanted[at],
      wanted: wanted[at],
      got: got[at],
    };
  });
}

/** Replays the trial at `index` of the sample, and lets fast-check make it smaller. */
function shrink(index) {
  const agrees = fc.property(trial, (one) => !judge([one])[0].differs);
  const { counterexample } = fc.check(agrees, { seed, path: String(index), numRuns: 1 });
  return counterexample && judge(counterexample)[0];
}

function show({ trial: one, wanted, got }) {
  console.log(`${commandsOf(one)}\n  zsh:    ${JSON.stringify(wanted)}\n  zshkit: ${JSON.stringify(got)}`);
}

const trials = fc.sample(trial, { seed, numRuns });
const results = [];
for (let at = 0; at < trials.length; at += BATCH) results.push(...judge(trials.slice(at, at + BATCH)));

const size = (index) => commandsOf(trials[index]).length;
const differing = results
  .flatMap(({ differs }, index) => (differs ? [index] : []))
  .sort((a, b) => size(a) - size(b));
differing.forEach((index, rank) => show((rank < Number(flags.shrink) && shrink(index)) || results[index]));

const counted = results.filter(({ counts }) => counts).length;
const percent = (100 * (counted - differing.length)) / counted;
console.log(
  `seed ${seed}: ${counted - differing.length} of ${counted} words agree (${percent.toFixed(2)}%); ${numRuns - counted} not counted`,
);
process.exitCode = percent >= Number(flags.min) ? 0 : 1;
