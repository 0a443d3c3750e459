import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { command, newHome, start, typeLines } from './shells.js';

const read = (home) => fs.readFileSync(path.join(home, 'h'), 'latin1');

const AWKWARD = String.raw` HISTSIZE=99 SAVEHIST=99
: 日本語 😀 é
for word in a b; do
  : $word
done
 print -rs 'one\'; print -rs 'two\\'; print -rs 'blank\ '; print -rs $'cut\\\nline'
 print -rs $'bytes \x83\x9d\xa2\xff\t\x01'`;

describe.each(['unsetopt', 'setopt'])('after %s extendedhistory', (verb) => {
  const write = (home, shell) =>
    typeLines(home, shell, `setopt histignorespace; ${verb} extendedhistory\n${AWKWARD}\n fc -W h`);
  const list = async (home, shell) =>
    (await typeLines(home, shell, 'fc -p h 99 0; print -s end; print -rN -- ${(kv)history}')).stdout;

  test('the two shells write the same bytes', async () => {
    const [ours, theirs] = [newHome(), newHome()];
    await Promise.all([write(ours, command), write(theirs, 'zsh')]);
    const timeless = (home) => read(home).replace(/^: \d+:\d+;/gm, ': 0:0;');
    expect(timeless(ours)).toBe(timeless(theirs));
  });

  test.each([
    ['zshkit reads what zsh wrote', 'zsh'],
    ['zsh reads what zshkit wrote', command],
  ])('%s', async (_, writer) => {
    const home = newHome();
    await write(home, writer);
    const expected = await list(home, 'zsh');
    expect(expected).toContain('bytes \x83\x9d\xa2\xff\t\x01');
    expect(await list(home, command)).toBe(expected);
  });
});

test.each(['incappendhistory', 'sharehistory', 'incappendhistory histfcntllock'])(
  'shells that write at once under %s lose no line',
  async (options) => {
    // The duplicates make each shell rewrite the file again and again.
    const home = newHome();
    const linesOf = (name) => Array.from({ length: 60 }, (_, at) => `: ${name} ${at}`);
    const setup = ` setopt rcs histignorespace histsavenodups ${options}\n HISTFILE=h HISTSIZE=999 SAVEHIST=999`;
    const typed = (name) => `${setup}\n${linesOf(name).join('\n: same; print -s again; fc -AI\n')}`;
    const writers = Object.entries({ one: command, two: command, three: 'zsh' });
    const results = await Promise.all(writers.map(([name, shell]) => typeLines(home, shell, typed(name))));
    expect(results.map(({ stderr }) => stderr)).toEqual(['', '', '']);
    for (const [name] of writers)
      expect(read(home).match(new RegExp(`: ${name} \\d+$`, 'gm'))).toEqual(linesOf(name));
  },
);

const OLD = Array.from({ length: 20_000 }, (_, at) => `command number ${at}\n`).join('');

test('a kill during a rewrite leaves the file whole', async () => {
  const home = newHome({ h: OLD });
  const shell = start(home, command, ['-fic', 'fc -p h 99999; while :; do fc -W; done']);
  const watcher = fs.watch(home, (_, name) => name === 'h.new' && shell.kill('SIGKILL'));
  await once(shell, 'close');
  watcher.close();
  expect(read(home)).toBe(OLD);
});

test.each(['-W', '-A'])('fc %s that runs out of room leaves the file whole', async (flag) => {
  const home = newHome({ h: OLD });
  const limited = ['sh', '-c', `ulimit -f ${Math.ceil(OLD.length / 512)}; exec "$@"`, 'sh'];
  const result = await typeLines(
    home,
    command,
    `fc -p h 99999; print -s \${(l:9999::x:)}; fc ${flag}`,
    limited,
  );
  expect(result).toMatchObject({
    status: 1,
    stderr: 'zsh: failed to write history file h: file too large\n',
  });
  expect(read(home)).toBe(OLD);
  expect(fs.readdirSync(home)).toEqual(['h']);
});
