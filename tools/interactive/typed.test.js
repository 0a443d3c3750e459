import { newHome, typeLines } from './shells.js';

// `npm test` holds zshkit to these answers. This checks that they are zsh's.
test.each(require('../../packages/cli/test/typed.json'))('in zsh: $title', async ({ lines, output }) => {
  const { stdout } = await typeLines(newHome(), 'zsh', ['exec 2>&1', ...lines].join('\n'));
  expect(stdout.split('\n')).toEqual(output);
});
