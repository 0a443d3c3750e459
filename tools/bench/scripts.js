// The rows that time the command, as a whole process.
import fs from 'node:fs';
import path from 'node:path';
import { command as zshkit, repository } from '../workspace.js';
import { command, environment, geometricMean, isInstalled, median, outputOf, race } from './measure.js';
import { atLeast, atMost, duration, size, table, times } from './report.js';

const JUST_BASH_MS = 20_000;
const TREE = { folders: 50, subfolders: 20, files: 50 };

const here = (...parts) => path.join(repository, 'tools/bench', ...parts);
const scriptsIn = (folder) => fs.readdirSync(here(folder)).map((name) => here(folder, name));
const nameOf = (script) => path.parse(script).name;

/** It is far behind, so it gets one run, which is cut short. */
function justBash(script, { ms, result }) {
  try {
    const run = command([process.execPath, here('just-bash.js'), script], { timeout: JUST_BASH_MS })();
    return run.result === result ? times(run.ms / ms) : 'another answer';
  } catch (error) {
    return error.code === 'ETIMEDOUT' ? `over ${times(JUST_BASH_MS / ms)}` : 'fails';
  }
}

export function workloads({ rounds }) {
  const others = ['ksh93', 'bash'].filter(isInstalled);
  const results = [...scriptsIn('portable'), ...scriptsIn('zsh')].map((script) => {
    const portable = script.endsWith('.sh');
    const shells = [zshkit, 'zsh', ...(portable ? others : [])];
    const [own, zsh, ...rest] = race(
      shells.map((shell) => command([shell, script])),
      rounds,
    );
    const ratios = Object.fromEntries(rest.map(({ ratio }, at) => [others[at], ratio]));
    const cells = [zsh.ratio, ratios.ksh93, ratios.bash].map((ratio) => (ratio ? times(ratio) : ''));
    const row = [nameOf(script), duration(own.ms), ...cells, portable ? justBash(script, own) : ''];
    return { zsh: zsh.ratio, ksh: ratios.ksh93, row };
  });
  const zsh = results.map((result) => result.zsh);
  const ksh = results.flatMap((result) => result.ksh ?? []);
  const measures = [
    { measure: 'ten workloads against zsh, geometric mean', ...atLeast(geometricMean(zsh), 5) },
    { measure: 'the worst of them', ...atLeast(Math.min(...zsh), 1.2) },
  ];
  if (ksh.length > 0)
    measures.push({ measure: 'the five portable ones against ksh93', ...atLeast(geometricMean(ksh), 1.5) });
  const heading = ['workload', 'zshkit', 'against zsh', 'ksh93', 'bash', 'just-bash'];
  return {
    measures,
    details: table(
      heading,
      results.map(({ row }) => row),
    ),
  };
}

function againstZsh(args, rounds, options) {
  const [own, zsh] = race(
    [zshkit, 'zsh'].map((shell) => command([shell, ...args], options)),
    rounds,
  );
  return { ratio: zsh.ratio, figures: `${duration(own.ms)} against ${duration(zsh.ms)}` };
}

/** The functions are those of the installed zsh. */
export function library({ rounds }) {
  const env = { ...environment, FPATH: outputOf(['zsh', '-fc', 'print -rn -- $FPATH']) };
  const measures = scriptsIn('library').map((script) => {
    const { ratio, figures } = againstZsh(['-f', script], rounds, { env });
    return {
      measure: `\`${nameOf(script)}\`, from zsh's library, against zsh`,
      figures,
      ...atLeast(ratio, 2),
    };
  });
  return { measures };
}

export function processes({ rounds }) {
  const measures = scriptsIn('processes').map((script) => {
    const { ratio, figures } = againstZsh(['-f', script], rounds);
    return { measure: `external ${nameOf(script)} against zsh`, figures, ...atLeast(ratio, 1) };
  });
  return { measures };
}

function peakMemory(args, rounds) {
  const argv = ['node', '--require', here('peak-memory.cjs'), ...args];
  return median(Array.from({ length: rounds }, () => Number(outputOf(argv))));
}

export function startUp({ rounds }) {
  const [node, own] = race([command(['node', '-e', '0']), command([zshkit, '-fc', ':'])], rounds * 10 + 1);
  const [bare, held] = [peakMemory(['-e', '0'], rounds), peakMemory([zshkit, '-fc', ':'], rounds)];
  const time = `${duration(own.ms)} against ${duration(node.ms)}`;
  const memory = `${size(held)} against ${size(bare)}`;
  const measures = [
    { measure: "`zshkit -fc :`, time over `node -e 0`'s", figures: time, ...atMost(own.ratio, 1.5) },
    { measure: "its memory beyond Node's", figures: memory, ...atMost(held - bare, 25e6, size) },
  ];
  return { measures };
}

/** Every other file ends in `.ts`. */
function plantTree(root) {
  for (let n = 0; n < TREE.folders * TREE.subfolders; n++) {
    const folder = path.join(root, `package-${n % TREE.folders}`, `part-${n}`);
    fs.mkdirSync(folder, { recursive: true });
    for (let file = 0; file < TREE.files; file++)
      fs.writeFileSync(path.join(folder, `file-${file}.${file % 2 ? 'ts' : 'js'}`), '');
  }
}

export function glob({ rounds, scratch }) {
  const cwd = path.join(scratch, 'tree');
  plantTree(cwd);
  const { ratio, figures } = againstZsh(['-fc', 'print -rl -- **/*.ts(.)'], rounds * 2 + 1, { cwd });
  const measure = "`**/*.ts(.)` over 50,000 files, time over zsh's";
  return { measures: [{ measure, figures, ...atMost(1 / ratio, 1.5) }] };
}
