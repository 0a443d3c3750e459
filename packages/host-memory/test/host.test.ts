import { memoryHost, type MemoryOptions } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';

const commands: MemoryOptions['commands'] = {
  cat: (context) => context.write(context.read()),
  first: (context) => context.write(context.readLine() ?? ''),
  yes(context) {
    for (;;) context.write('y\n');
  },
  show: (context) =>
    context.write(`${context.args.join('|')} ${context.directory} ${context.environment.get('X')}\n`),
  fail: () => 3,
  crash() {
    throw new Error('broken');
  },
};

const limits = { outputBytes: 100_000 };

const run = (script: string, options: MemoryOptions = {}) =>
  createShell({ host: memoryHost({ commands, ...options }), limits }).run(script);

describe('files', () => {
  test('a script reads and writes them, and so does JavaScript', () => {
    const host = memoryHost({ directory: '/project', files: { in: 'text\n' } });
    createShell({ host }).run('read line <in; print $line >out; print more >>out');
    expect(host.readFile('/project/out')).toBe('text\nmore\n');
    expect(host.readFile('missing')).toBeUndefined();
  });

  test('glob qualifiers see kinds, sizes, modes and times', () => {
    const files = {
      big: 'x'.repeat(2000),
      old: { content: '', modifiedMs: 0 },
      tool: { mode: 0o755 },
      link: { link: 'sub' },
      'sub/inner': '',
    };
    const script = 'print *(Lk+1) *(m+1) *(*) *(@) *(/) **/inner link/*';
    expect(run(script, { directory: '/w', files }).stdout).toBe(
      'big old tool link sub sub/inner link/inner\n',
    );
  });

  test('permissions bind a script', () => {
    const files = { secret: { content: 'x', uid: 0, gid: 0, mode: 0o600 }, 'locked/': { mode: 0o555 } };
    expect(run('read x <secret; : >locked/new', { files }).stderr).toBe(
      'zsh:1: permission denied: secret\nzsh:1: permission denied: locked/new\n',
    );
  });

  test('.. after a link goes to the parent of its target, and a loop of links ends', () => {
    const files = { '/a/b/': {}, '/a/file': 'found', '/link': { link: '/a/b' }, '/loop': { link: 'loop' } };
    expect(run('print $(<link/../file); : <loop', { files })).toMatchObject({
      stdout: 'found\n',
      stderr: 'zsh:1: too many levels of symbolic links: loop\n',
    });
  });

  test('a full file system fails the write', () => {
    const { stdout, stderr } = run('print ${(l:9000:)} >big; print $?', { capacity: 8000 });
    expect([stdout, stderr]).toEqual(['1\n', 'zsh:print:1: write error: no space left on device\n']);
  });

  test('bytes that are no text survive', () => {
    const host = memoryHost({ files: { in: Uint8Array.of(0xff, 0x41) } });
    expect(createShell({ host }).run(`[[ $(<in) = $'\\xffA' ]]`).status).toBe(0);
  });
});

describe('commands', () => {
  test('get their arguments, directory and environment, and give a status', () => {
    expect(run('X=1 show a "b c"; fail', { directory: '/w' })).toMatchObject({
      stdout: 'a|b c /w 1\n',
      status: 3,
    });
  });

  test('one that throws fails alone', () => {
    expect(run('crash; print $?')).toMatchObject({ stdout: '1\n', stderr: 'crash: broken\n' });
  });

  test('leave the input that they did not ask for', () => {
    const script =
      '{ first; read x; print "<$x>"; cat } <f; print -l a b c | { first; read x; print "<$x>"; cat }';
    expect(run(script, { files: { f: 'a\nb\nc\n' } }).stdout).toBe('a\n<b>\nc\n'.repeat(2));
  });

  test('are found on the path', () => {
    expect(run('whence cat; PATH=/nowhere; cat')).toMatchObject({ stdout: '/bin/cat\n', status: 127 });
  });
});

describe('without processes', () => {
  test('an endless stage ends with its reader', () => {
    expect(run('yes | first; while :; do print n; done | first; print $pipestatus').stdout).toBe(
      'y\nn\n141 0\n',
    );
  });

  test('reading up to the cut is a limit, never a short count', () => {
    expect(() => run('yes | while read x; do :; done')).toThrow(expect.objectContaining({ code: 'limit' }));
  });

  test('a job has a status to wait for', () => {
    expect(run('{ x=1; fail } & wait $!; print $? $+x').stdout).toBe('3 0\n');
  });

  test('process substitution works', () => {
    const script = 'cat < <(print a); print b > >(cat); print $(< =(print c))';
    expect(run(script).stdout).toBe('a\nb\nc\n');
  });

  test('a shell with no host has pipes, jobs and /dev/null, and no files', () => {
    const script =
      'print a | read x; print $x >/dev/null; print $x & wait; print $(< <(print b)); : >file; ls';
    expect(createShell().run(script)).toEqual({
      status: 127,
      stdout: 'a\nb\n',
      stderr: 'zsh:1: permission denied: file\nzsh:1: command not found: ls\n',
    });
  });
});
