import { spawnSync } from 'node:child_process';
import { command } from '../workspace.js';

test('--explain has colour on a terminal, unless NO_COLOR is set', () => {
  const onTerminal = (NO_COLOR) =>
    spawnSync('script', ['-qec', `'${command}' --explain x`, '/dev/null'], {
      env: { PATH: process.env.PATH, NO_COLOR },
      encoding: 'utf8',
    }).stdout;
  expect(onTerminal('')).toContain('\x1b[');
  expect(onTerminal('1').split('\r\n')).toEqual(['x', expect.stringMatching(/^Result +1 word +'x'$/), '']);
});
