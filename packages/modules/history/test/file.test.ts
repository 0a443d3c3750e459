import { type FileSystem, type Host } from '@zshkit/core';
import history from '@zshkit/history';
import { memoryHost, type MemoryOptions } from '@zshkit/host-memory';
import { consoleOf, createShell } from '@zshkit/shell';

function start(host: Host, setup = '') {
  const shell = createShell({ host, modules: [history], options: { interactive: true } });
  shell.modules.load('zsh/history');
  shell.run(`HISTFILE=/h HISTSIZE=100 SAVEHIST=100; ${setup}`);
  const keeper = consoleOf(shell).history!;
  keeper.load(shell);
  return {
    shell,
    texts: () => keeper.events(shell).map(({ text }) => text),
    exit: () => keeper.save(shell),
    type(...lines: string[]) {
      for (const line of lines) {
        const command = keeper.beginCommand(shell);
        command.addLine(`${line}\n`, false);
        command.finish();
      }
    },
  };
}

const hostWith = (h: string | Uint8Array, options: MemoryOptions = {}) =>
  memoryHost({ files: { h }, ...options });
const names = (host: Host) => host.files!.readDirectory('/').map(({ name }) => name);
const bytes = (binary: string) => Uint8Array.from(binary, (byte) => byte.charCodeAt(0));

/** A host whose process dies at its nth change: from then on, nothing that it does has any effect. */
function dyingAt(host: Host, limit: number) {
  const files = host.files!;
  let steps = 0;
  const step = <T>(action: () => T): T => {
    if (steps++ >= limit) throw Object.assign(new Error('dead'), { code: 'EIO' });
    return action();
  };
  const dying: FileSystem = Object.assign(Object.create(files), {
    remove: (path: string) => step(() => files.remove(path)),
    rename: (from: string, to: string) => step(() => files.rename!(from, to)),
    open(...[path, mode]: Parameters<FileSystem['open']>) {
      const stream = mode.write ? step(() => files.open(path, mode)) : files.open(path, mode);
      return Object.assign(Object.create(stream), {
        write: (data: Uint8Array) => step(() => stream.write(data.subarray(0, 3))),
        truncate: (size: number) => step(() => stream.truncate!(size)),
      });
    },
  });
  return { host: { ...host, files: dying }, died: () => steps > limit };
}

describe('the format', () => {
  // As zsh 5.9 wrote it. Every later release must read it.
  const FILE = '\\: colon\necho \xe6\x83\xb7\xa5 \x83  \xff\ntwo\\\nlines\nback\\ \nblank\\  \n';
  const TEXTS = [': colon', 'echo 日 \0 \udcff', 'two\nlines', 'back\\', 'blank\\ '];

  test('is read', () => {
    expect(start(hostWith(bytes(FILE))).texts()).toEqual(TEXTS);
  });

  test('is written, for the owner alone', () => {
    const host = memoryHost();
    const { shell, exit } = start(host);
    for (const text of TEXTS) shell.call('print', ['-rs', '--', text]);
    exit();
    expect(host.readFile('/h')).toBe(hostWith(bytes(FILE)).readFile('/h'));
    expect(host.files.stat('/h', true)!.mode & 0o777).toBe(0o600);
  });

  test.each([
    ['a byte-order mark', '\ufeff: 1:0;a\nb\\\n日\n'],
    ['CR LF', ': 1:0;a\r\nb\\\r\n日\r\n'],
    ['empty lines, and none at the end', 'a\n\nb\\\n日'],
  ])('may have %s, and plain UTF-8', (_, content) => {
    expect(start(hostWith(content)).texts()).toEqual(['a', 'b\n日']);
  });

  test('damaged lines are reported, skipped and kept', () => {
    const host = hostWith('a\n\0\0\nb\n');
    const { shell, texts, type, exit } = start(host);
    expect(texts()).toEqual(['a', 'b']);
    expect(shell.run('fc -R').stderr).toMatch(/corrupt history file \/h/);
    type('c');
    exit();
    expect(host.readFile('/h')).toBe('a\n\0\0\nb\nc\n');
  });
});

describe('what is saved', () => {
  test.each([
    ['', 'old\na\nb\na\na\n c\n'],
    ['SAVEHIST=2', 'a\n c\n'],
    ['setopt histignoredups', 'old\na\nb\na\n c\n'],
    ['setopt histignorealldups', 'old\nb\na\n c\n'],
    ['setopt histsavenodups', 'old\nb\na\n c\n'],
    ['setopt histexpiredupsfirst; SAVEHIST=5', 'old\nb\na\na\n c\n'],
    ['setopt histignorespace', 'old\na\nb\na\na\n'],
    ['HISTORY_IGNORE="(a| *)"', 'old\nb\n'],
    ['zshaddhistory() { [[ $1 != a* ]] || return 2 }', 'old\nb\n c\n'],
    ['SAVEHIST=0', 'old\n'],
    ['unset HISTFILE', 'old\n'],
  ])('after %j', (setup, expected) => {
    const host = hostWith('old\n');
    const { type, exit } = start(host, setup);
    type('a', 'b', 'a', 'a', ' c');
    exit();
    expect(host.readFile('/h')).toBe(expected);
    expect(names(host)).toEqual(['h']);
  });

  test('a rewrite keeps the mode, and a symbolic link', () => {
    const host = memoryHost({ files: { h: { link: 'real' }, real: { content: 'a\n', mode: 0o640 } } });
    start(host).shell.run('print -s b; fc -W');
    expect(host.readFile('/real')).toBe('a\nb\n');
    expect(host.files.stat('/h', false)!.kind).toBe('link');
    expect(host.files.stat('/real', false)!.mode & 0o777).toBe(0o640);
  });
});

describe('failure', () => {
  const OLD = 'one\ntwo\nthree\n';

  test('a kill at any step of a rewrite leaves the old file or the new one', () => {
    const seen = new Set<string | undefined>();
    for (let limit = 0, died = true; died; limit++) {
      const host = hostWith(OLD);
      const dying = dyingAt(host, limit);
      const { shell } = start({ ...dying.host }, 'HISTFILE=');
      shell.run('print -s replaced; fc -W /h');
      seen.add(host.readFile('/h'));
      died = dying.died();
    }
    expect([...seen]).toEqual([OLD, 'replaced\n']);
  });

  test.each(['cut', 'cut\\', 'cut\\\n'])(
    'an entry that a kill left as %j does not swallow the next',
    (end) => {
      const host = hostWith(OLD + end);
      start(host, 'setopt incappendhistory').type('next');
      expect(start(host).texts().slice(3)).toEqual([expect.stringMatching(/^cut/), 'next']);
    },
  );

  test.each(['-W', '-A'])('fc %s on a full disk says so, and leaves the file whole', (flag) => {
    const host = hostWith(OLD, { capacity: 1000 });
    const result = start(host).shell.run(`print -s \${(l:2000::x:)}; fc ${flag}`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('no space left on device') });
    expect(host.readFile('/h')).toBe(OLD);
    expect(names(host)).toEqual(['h']);
  });

  test('what could not be written goes with the next command', () => {
    const host = hostWith(OLD);
    const { type } = start(host, 'setopt incappendhistory');
    host.writeFile('/h.LOCK', { link: '/pid-1/host-other' });
    type('waits');
    expect(host.readFile('/h')).toBe(OLD);
    host.writeFile('/h.LOCK', { link: '/pid-1/host-other', modifiedMs: Date.now() - 11_000 });
    type('after the lock went stale');
    expect(host.readFile('/h')).toBe(`${OLD}waits\nafter the lock went stale\n`);
  });
});

describe('two shells', () => {
  test('append at exit, and lose nothing', () => {
    const host = hostWith('old\n');
    const [one, other] = [start(host), start(host)];
    one.type('a');
    other.type('b');
    other.exit();
    one.exit();
    expect(host.readFile('/h')).toBe('old\nb\na\n');
  });

  test('append between commands, and trim once the file is a fifth too long', () => {
    const host = hostWith('');
    const [one, other] = [0, 1].map(() => start(host, 'setopt incappendhistory; SAVEHIST=5'));
    one!.type('a', 'b', 'c');
    other!.type('d');
    one!.type('e', 'f');
    expect(host.readFile('/h')).toBe('a\nb\nc\nd\ne\nf\n');
    one!.type('g');
    expect(host.readFile('/h')).toBe('c\nd\ne\nf\ng\n');
  });

  test('share each line once, though the file is trimmed again and again', () => {
    const host = hostWith('');
    const shells = [0, 1].map(() => start(host, 'setopt sharehistory; SAVEHIST=5'));
    const lines = Array.from({ length: 40 }, (_, at) => `line ${at}`);
    lines.forEach((line, at) => shells[at % 3 === 0 ? 0 : 1]!.type(line));
    for (const { type, texts } of shells) {
      type('');
      expect(texts()).toEqual(lines);
    }
    expect(shells[0]!.shell.run('fc -l 1 2').stdout).toBe('    1  line 0\n    2* line 1\n');
  });
});
