import { isZshError } from '@zshkit/core';
import { createShell } from '@zshkit/shell';

function limitCode(run) {
  try {
    run();
  } catch (error) {
    return isZshError(error) && error.code;
  }
  return 'nothing thrown';
}

describe('run', () => {
  test('gives the status and both outputs', () => {
    const result = createShell().run('read line; print $line $2; print -u2 $0; exit 3', {
      args: ['a', 'b'],
      stdin: 'typed\n',
      name: 'demo',
    });
    expect(result).toEqual({ status: 3, stdout: 'typed b\n', stderr: 'demo\n' });
  });

  test('keeps what a script defined, after an exit or an error too', () => {
    const shell = createShell();
    shell.run('f() { print $v }; v=kept; exit 1');
    expect(shell.run('g() { local v=inner; : $(( 1 / 0 )) }; g').stderr).toBe('g: division by zero\n');
    expect(shell.run('f')).toEqual({ status: 0, stdout: 'kept\n', stderr: '' });
  });

  test('runs the EXIT trap once', () => {
    const shell = createShell();
    expect(shell.run('trap "print bye" EXIT').stdout).toBe('bye\n');
    expect(shell.run(':').stdout).toBe('');
  });

  test('reports a syntax error without throwing', () => {
    expect(createShell().run('print a\nfi')).toEqual({
      status: 1,
      stdout: 'a\n',
      stderr: "zsh:2: parse error near `fi'\n",
    });
  });

  test('starts in an emulation', () => {
    expect(createShell({ emulate: 'sh' }).run('v="a b"; set -- $v; echo $#').stdout).toBe('2\n');
  });

  test('calls only the builtins that the host allows', () => {
    const shell = createShell({ host: { builtins: new Set(['print']) } });
    expect(shell.run('echo a; print $?; local v; print $?; builtin eval :; print $?').stdout).toBe(
      '126\n'.repeat(3),
    );
  });
});

describe('a script as people save it', () => {
  const script = 'if true; then\n  print -r "é"\nfi\nread v <<END\ntext\nEND\nprint $v\n';
  const utf16 = Buffer.from(`\ufeff${script}`, 'utf16le');

  test.each([
    ['with a byte-order mark', Buffer.from(`\ufeff${script}`)],
    ['in little-endian UTF-16', utf16],
    ['in big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['with CRLF', script.replaceAll('\n', '\r\n')],
    ['with CR', Buffer.from(script.replaceAll('\n', '\r'))],
    ['with no last newline', script.trimEnd()],
  ])('%s', (_, saved) => {
    expect(createShell().run(saved)).toEqual({ status: 0, stdout: 'é\ntext\n', stderr: '' });
  });

  test('keeps a carriage return where only some lines have one', () => {
    expect(createShell().run('print a\r\nprint b\n').stdout).toBe('a\r\nb\n');
  });

  test('keeps Latin-1 bytes', () => {
    const saved = Buffer.from('printf %d "\'é"', 'latin1');
    expect(createShell().run(saved).stdout).toBe('233');
  });
});

describe('limits', () => {
  test.each([
    'while :; do :; done',
    'for ((;;)) { }',
    'repeat 9999999999 :',
    'f() { (( $1 )) && f $(( $1 - 1 )) && f $(( $1 - 1 )); : }; f 99',
    'trap "print trapped" EXIT ZERR; f() { local v=inner; { eval "(while :; do :; done)" } always { v=caught } }; f',
  ])('stop %s and leave the shell usable', (script) => {
    const shell = createShell({ limits: { timeMs: 30 }, params: { v: 'outer' } });
    expect(limitCode(() => shell.run(script))).toBe('limit');
    expect(shell.run('print $v $ZSH_SUBSHELL $zsh_eval_context').stdout).toBe('outer 0 toplevel\n');
  });
});

describe('recursion', () => {
  test.each([
    'f() { if (( $1 )); then f $(( $1 - 1 )); else print bottom; fi }',
    'f() { (( $1 )) || { print bottom; return }; eval f $(( $1 - 1 )) }',
  ])('goes 500 deep in %s', (definition) => {
    expect(createShell().run(`${definition}; f 499`)).toEqual({ status: 0, stdout: 'bottom\n', stderr: '' });
  });

  test.each([
    'f() { local v; f }; f',
    'f() { local v=$(f) }; f',
    "code='eval $code'; eval $code",
    'f() { local v; (( f() )) }; functions -M f; f',
  ])('ends with an error in %s', (script) => {
    const shell = createShell({ params: { v: 'outer' } });
    expect(shell.run(`FUNCNEST=-1; ${script}`).stderr).toMatch(/nested function level|recursion limit/);
    expect(shell.run('print $v $zsh_eval_context').stdout).toBe('outer toplevel\n');
  });
});

test('a shell that starts as sh leaves the names of zsh free, with no host too', () => {
  const { stdout } = createShell({ emulate: 'sh' }).run('status=3 path=here; echo $status $path');
  expect(stdout).toBe('3 here\n');
});

test('a syntax error in a script with mixed line ends names the cause', () => {
  const { stderr, status } = createShell().run('for x in a\ndo\r\n:\ndone\n', { name: 'script' });
  expect(stderr).toMatch(/parse error.*\nscript: mixed line ends: line 2 has a carriage return/);
  expect(status).not.toBe(0);
});
