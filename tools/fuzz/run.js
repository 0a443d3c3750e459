// The mutation fuzzer. See docs/testing.md.
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { repository } from '../workspace.js';

const { values: flags } = parseArgs({
  options: {
    inputs: { type: 'string', default: '20000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    target: { type: 'string', multiple: true },
  },
});

// Most inputs end in an error, whose stack is dear to record.
Error.stackTraceLimit = 3;

const outfile = path.join(repository, 'node_modules/.cache/fuzz.cjs');
await build({
  absWorkingDir: repository,
  entryPoints: ['tools/fuzz/fuzz.js'],
  tsconfig: 'tsconfig.base.json',
  bundle: true,
  platform: 'node',
  outfile,
});

function report({ target, input, error }) {
  process.exitCode = 1;
  console.log(`${target}: ${JSON.stringify(input)}\n${String(error.stack).split('\n', 4).join('\n')}\n`);
}

const { fuzz } = createRequire(import.meta.url)(outfile);
const tried = fuzz({
  repository,
  seed: Number(flags.seed),
  count: Number(flags.inputs),
  only: flags.target,
  report,
  progress: (sofar) => console.log(JSON.stringify(sofar)),
});
console.log(`seed ${flags.seed}:`, tried, process.exitCode ? 'with faults' : 'with no fault');
