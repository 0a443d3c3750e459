import files from '@zshkit/files';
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

describe('zsh/files', () => {
  const withFiles = (script: string, options: MemoryOptions = {}) =>
    createShell({ host: memoryHost({ directory: '/project', ...options }), modules: [files] }).run(
      `zmodload zsh/files; ${script}`,
    );

  test.each([
    ['mkdir -p a/b/c; mv a/b d; rmdir a; print **/*(/)', 'd d/c\n'],
    ['mkdir -m 700 a; : >f; chmod 600 f; print *(f700) *(f600)', 'a f\n'],
    ['print x >f; ln f g; print y >>g; print *(l2); rm f; print $(<g) *(l1)', 'f g\nx y g\n'],
    ['mkdir a; ln -s a l; : >l/f; print *(@) a/*; rm -r a; print *(-@)', 'l a/f\nl\n'],
  ])('%s', (script, stdout) => {
    expect(withFiles(script)).toEqual({ status: 0, stdout, stderr: '' });
  });

  test.each([
    ['mkdir a a', 'file exists'],
    ['mkdir a/b', 'no such file or directory'],
    ['mkdir -p a/b; rmdir a', 'directory not empty'],
    [': >f; rmdir f', 'not a directory'],
    ['mkdir -m 500 a; mkdir a/b', 'permission denied'],
    ['mkdir -p a/b; mv a a/b', 'invalid argument'],
    ['mkdir a; : >f; mv a f', 'not a directory'],
    ['mkdir a; ln a b', 'operation not permitted'],
    ['chmod 777 /theirs', 'operation not permitted'],
  ])('%s fails', (script, reason) => {
    const { status, stderr } = withFiles(script, { files: { '/theirs': { uid: 0 } } });
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  });

  test('a file with two names takes its room once, until both have gone', () => {
    const fill = 'print ${(l:6000:)} >';
    const script = `${fill}f; ln f g; print $?; rm f; ${fill}h; print $?; rm g; ${fill}h; print $?`;
    expect(withFiles(script, { capacity: 10_000 }).stdout).toBe('0\n1\n0\n');
  });
});

test('a shell with other effective ids is privileged, and cannot stop being so', () => {
  const host = memoryHost();
  const shell = createShell({ host: { ...host, users: { ...host.users!, euid: 0 } } });
  expect(shell.run('emulate -R sh; [[ -o privileged ]] && unsetopt privileged')).toEqual({
    status: 1,
    stdout: '',
    stderr: "zsh:unsetopt:1: can't change option: privileged\n",
  });
});
