// The rows that time calls from JavaScript, in this process.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { repository } from '../workspace.js';
import { bundled, gzippedSize } from './bundles.js';
import { outputOf, race, repeated } from './measure.js';
import { atLeast, atMost, duration, size } from './report.js';

const ENTRY = "export { createZsh } from '@zshkit/core'; export { createShell } from '@zshkit/shell';";

/** These give V8 time to optimise both rivals. */
const WARM_UP_ROUNDS = 10;

const VARIABLES = {
  HOME: '/home/ada',
  USER: 'ada',
  DB_HOST: 'db.internal',
  DB_PASSWORD: 's3cret',
  STAGE: 'test',
};
const ENV_FILE = {
  APP_NAME: 'shop',
  PORT: '${HTTP_PORT:-8080}',
  DATABASE_URL: 'postgres://${USER}:${DB_PASSWORD}@${DB_HOST}:${DB_PORT:-5432}/shop_${STAGE}',
  CACHE_DIR: '$HOME/.cache/shop',
  LOG_FILE: '${HOME}/logs/${STAGE}.log',
  LOG_LEVEL: 'info',
  DEBUG_FLAGS: '${STAGE:+--verbose}',
  GREETING: 'Hello, $USER',
};

const WORD = '${(j:,:)${(uo)${(U)names}}}';
const NAMES = ['cedar', 'ash', 'birch', 'ash'];
const SCRIPT = 'greet() { print -r -- "hello ${(C)1}" }; for name in ada grace; do greet $name; done';

async function libraries(scratch) {
  const file = path.join(scratch, 'libraries.mjs');
  fs.writeFileSync(file, bundled(ENTRY, repository));
  return import(pathToFileURL(file));
}

function compare(measure, works, rounds, target) {
  const rivals = works.map(repeated);
  race(rivals, WARM_UP_ROUNDS);
  const [own, other] = race(rivals, rounds * 3);
  const figures = `${duration(own.ms)} against ${duration(other.ms)}`;
  return { measure, figures, ...atLeast(other.ratio, target) };
}

export async function dotenv({ rounds, scratch }) {
  const { createZsh } = await libraries(scratch);
  const { expand } = (await import('dotenv-expand')).default;
  const kept = createZsh({ params: VARIABLES });
  const expandAll = (zsh) => Object.values(ENV_FILE).map((value) => zsh.expandText(value));
  const theirs = () =>
    Object.values(expand({ parsed: { ...ENV_FILE }, processEnv: { ...VARIABLES } }).parsed);
  const measures = [
    compare(
      '`zsh.expandText` on a .env file against dotenv-expand',
      [() => expandAll(kept), theirs],
      rounds,
      1,
    ),
    compare(
      'the same with a new `createZsh` each time',
      [() => expandAll(createZsh({ params: VARIABLES })), theirs],
      rounds,
      1,
    ),
  ];
  return { measures };
}

export async function expand({ rounds, scratch }) {
  const zsh = (await libraries(scratch)).createZsh({ params: { names: NAMES } });
  const spawned = () => outputOf(['zsh', '-fc', `names=(${NAMES.join(' ')}); print -rn -- ${WORD}`]);
  const measure = '`zsh.expand` of a word with flags against spawning zsh';
  return { measures: [compare(measure, [() => zsh.expand(WORD)[0], spawned], rounds, 1000)] };
}

export async function shell({ rounds, scratch }) {
  const { createShell } = await libraries(scratch);
  const works = [() => createShell().run(SCRIPT).stdout, () => outputOf(['zsh', '-fc', SCRIPT])];
  return { measures: [compare('`createShell()` and a small `run` against spawning zsh', works, rounds, 50)] };
}

export function bundleSize() {
  const bytes = gzippedSize("export { expand } from '@zshkit/core'", repository);
  return {
    measures: [{ measure: "core's `expand`, bundled, minified and gzipped", ...atMost(bytes, 70_000, size) }],
  };
}
