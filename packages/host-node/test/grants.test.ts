import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import files from '@zshkit/files';
import { type NodeGrants, nodeHost } from '@zshkit/host-node';
import { createShell } from '@zshkit/shell';
import { command } from '../../../tools/workspace.js';

let outside: string;
let root: string;

beforeEach(() => {
  outside = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'grants-')));
  root = path.join(outside, 'root');
  fs.mkdirSync(path.join(root, 'sub'), { recursive: true });
  fs.mkdirSync(`${root}-sibling`);
  fs.writeFileSync(path.join(outside, 'secret'), 'secret\n');
  fs.writeFileSync(`${root}-sibling/secret`, 'secret\n');
  fs.writeFileSync(path.join(root, 'file'), 'inside\n');
  const links = {
    up: '..',
    out: '../secret',
    dangling: '../made',
    absolute: `${root}/file`,
    near: 'sub/../file',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(root, name));
});

afterEach(() => {
  fs.rmSync(outside, { recursive: true });
});

const run = (grants: NodeGrants, script: string, timeMs = 60_000) =>
  createShell({ host: nodeHost(grants), limits: { timeMs } }).run(script);

test('nothing is granted by default', () => {
  const { stdout, stderr } = run({}, `print $(<${root}/file) $+HOME; /bin/echo ran`);
  expect(stdout).not.toMatch(/inside|ran/);
  expect(stderr).toBe(
    `zsh:1: no such file or directory: ${root}/file\nzsh:1: command not found: /bin/echo\n`,
  );
});

test('the environment is a grant of its own', () => {
  process.env['GRANTS_PROBE'] = 'seen';
  const probe = (environment: NodeGrants['environment']) =>
    run({ environment }, 'print $GRANTS_PROBE').stdout;
  expect([probe(false), probe(true), probe({ GRANTS_PROBE: 'given' })]).toEqual(['\n', 'seen\n', 'given\n']);
});

test('builtins can be limited to a list', () => {
  expect(run({ builtins: ['print'] }, 'print a; echo b')).toMatchObject({ stdout: 'a\n', status: 126 });
});

describe('a root', () => {
  test.each(['file', 'absolute', 'near', 'sub/../file', '../root/file', 'up/root/file'])(
    'lets %s be read',
    (name) => {
      expect(run({ root }, `print $(<${name})`).stdout).toBe('inside\n');
    },
  );

  test.each(['../secret', 'out', 'up/secret', 'sub/../../secret', '../root-sibling/secret', '../missing'])(
    'refuses %s, and tells nothing about it',
    (name) => {
      expect(run({ root }, `read x <${name}; [[ -e ${name} ]]`)).toEqual({
        status: 1,
        stdout: '',
        stderr: `zsh:1: permission denied: ${name}\n`,
      });
    },
  );

  test('keeps patterns, cd and source inside', () => {
    const { stdout } = run({ root }, 'print ../*(N) up/*(N) ***/secret(N); cd ..; cd up; source out; pwd');
    expect(stdout).toBe(`\n${root}\n`);
  });

  test('may be named through a link', () => {
    fs.symlinkSync(root, path.join(outside, 'alias'));
    expect(run({ root: path.join(outside, 'alias') }, 'cd sub; print $(<../file)').stdout).toBe('inside\n');
  });

  test('is read-only unless it is writable', () => {
    expect(run({ root }, 'print x >file; [[ -w file ]]')).toMatchObject({
      status: 1,
      stderr: 'zsh:1: read-only file system: file\n',
    });
    run({ root, writable: true }, 'print x >file');
    expect(fs.readFileSync(path.join(root, 'file'), 'utf8')).toBe('x\n');
  });

  test('confines the builtins of zsh/files, and lets them make no link', () => {
    const change = (writable: boolean, script: string) =>
      createShell({ host: nodeHost({ root, writable }), modules: [files] }).run(
        `zmodload zsh/files; ${script}`,
      );
    const { mode } = fs.statSync(path.join(outside, 'secret'));
    change(false, 'mkdir made; rmdir sub; ln -s file link');
    change(
      true,
      'mkdir ../made up/made; chmod 0 out; ln -s file link; ln file hard; mv file ../taken; rm -r up/',
    );
    expect(fs.readdirSync(root).filter((name) => /made|link|hard|sub|file/.test(name))).toEqual([
      'file',
      'sub',
    ]);
    expect(fs.readdirSync(outside).sort()).toEqual(['root', 'root-sibling', 'secret']);
    expect(fs.statSync(path.join(outside, 'secret')).mode).toBe(mode);
    expect(change(true, 'mkdir made; chmod 4700 file; print *(/) *(.f700)').stdout).toBe('made sub file\n');
  });

  test('lets nothing be written outside, even through a dangling link', () => {
    run(
      { root, writable: true },
      'print x >dangling; print x >../made; print x >out; TMPPREFIX=../made; : =(:)',
    );
    expect(fs.readdirSync(outside).sort()).toEqual(['root', 'root-sibling', 'secret']);
    expect(fs.readFileSync(path.join(outside, 'secret'), 'utf8')).toBe('secret\n');
  });
});

describe('commands', () => {
  const resume = [command, '--resume'];

  test('the function sees expanded arguments, and may refuse', () => {
    const seen: string[][] = [];
    const commands = (argv: readonly string[]) => seen.push([...argv]) === 1;
    const result = run({ root, commands }, 'x=(a b); /bin/echo $x f*; /bin/echo no');
    expect(seen).toEqual([
      ['/bin/echo', 'a', 'b', 'file'],
      ['/bin/echo', 'no'],
    ]);
    expect(result).toEqual({
      status: 126,
      stdout: 'a b file\n',
      stderr: 'zsh:1: operation not permitted: /bin/echo\n',
    });
  });

  test('the function is asked from the background too', () => {
    const commands = (argv: readonly string[]) => argv[1] === 'é';
    const { stdout } = run({ commands, resume }, '{ /bin/echo é; /bin/echo no; print $? } & wait');
    expect(stdout).toBe('é\n126\n');
  }, 60_000);

  test('a child that outlasts the time limit is ended', () => {
    const script = `sh -c 'echo $$ >pid; exec sleep 60'`;
    expect(() => run({ root, commands: true }, script, 1500)).toThrow(
      expect.objectContaining({ code: 'limit' }),
    );
    const pid = Number(fs.readFileSync(path.join(root, 'pid'), 'utf8'));
    expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
  });

  test('endless output is a limit, and the shell works afterwards', () => {
    const shell = createShell({
      host: nodeHost({ commands: true }),
      limits: { outputBytes: 1e6, stringLength: 1e6 },
    });
    for (const script of ['yes', 'x=$(yes)']) expect(() => shell.run(script)).toThrow(/limit exceeded/);
    expect(shell.run('/bin/echo well').stdout).toBe('well\n');
  });

  test('a signal to $$ ends the script and not the program', () => {
    expect(run({ commands: true, system: true }, 'kill $$; print survived')).toMatchObject({
      status: 143,
      stdout: '',
    });
  });

  test('no descriptor is left open', () => {
    const script =
      'cat <<<a | cat; x=$(cat <(seq 2)); print a | { cat } >f >g; seq 3 | { read x; cat }; cat =(:)';
    const count = () => (
      run({ root, writable: true, commands: true }, script),
      fs.readdirSync('/dev/fd').length
    );
    const before = count();
    expect(count()).toBe(before);
  });
});
