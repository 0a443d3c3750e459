// Starts the built command. The expected answers are zsh's.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const command = path.join(__dirname, '../bin/zshkit.js');
const { version } = require('../package.json');
let folder;

beforeAll(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'command-'));
  fs.mkdirSync(path.join(folder, 'bin'));
  fs.writeFileSync(path.join(folder, 'script'), 'print -r -- $0 $ZSH_SCRIPT $# "$@"\nmissing-command\n');
  fs.writeFileSync(path.join(folder, 'bin/found'), 'print found $0\n');
  for (const name of ['zsh', 'ksh', 'zshkit']) fs.symlinkSync(command, path.join(folder, name));
});

afterAll(() => fs.rmSync(folder, { recursive: true }));

/** Runs a line of sh, in which ./zsh, ./ksh and ./zshkit are the command. */
function sh(line) {
  const env = { PATH: process.env.PATH, HOME: folder };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', line], {
    cwd: folder,
    env,
    encoding: 'latin1',
    timeout: 20_000,
  });
  return { status, stdout, stderr };
}

test.each([
  [`./zsh -c 'print $0 $ZSH_NAME $# $-'`, './zsh zsh 0 569X'],
  [`./zsh -fc -u 'print $0 $ZSH_ARGZERO $2 $-' name a -b`, 'name name -b 569Xfu'],
  [`./zsh -c 'print -r -- $ZSH_EXECUTION_STRING'`, 'print -r -- $ZSH_EXECUTION_STRING'],
  [`echo 'print $0 $- $*' | ./zsh -fs a b`, './zsh 569Xfs a b'],
  [`./zsh -fsc 'print $- $0 $*' a b`, '569Xfs ./zsh a b'],
  [`./zsh --no-rcs --SH-word_split -eonounset +o notify -c 'print $-'`, '69Xefuy'],
  [`./zsh -f +-no-rcs '-u ' -c 'print $-'`, '569Xu'],
  [`./zsh -f -o shoptionletters -f -c 'print $-'`, 'bf'],
  [`./zsh --emulate sh -c 'emulate; echo "<$path>"'`, 'sh\n<>'],
  [`./ksh -c emulate`, 'ksh'],
  [`./zsh --emulate sh -c 'options=1 commands=2; echo $options $commands'`, '1 2'],
  [`./ksh -c 'echo \${.sh.lineno} \${.sh.subshell}'`, '1 0'],
  [`echo 'echo loaded' >g; ./ksh -c 'FPATH=$PWD; autoload -z g; g; CDPATH=/; cd dev'`, 'loaded\n/dev'],
  [
    `./zsh -c 'zmodload zsh/system; : >lock; try() { zsystem flock -t 0.05 lock; print $? }; zsystem flock -f fd lock; try & wait; zsystem flock -u $fd; try & wait'`,
    '2\n0',
  ],
  [`printf 'setopt autocd\\nbin\\nprint $PWD:t' | ./zsh`, 'bin'],
  [`SHLVL=4 ./zsh -c 'printenv SHLVL; true && { printenv SHLVL }'`, '5\n4'],
  [`SHLVL=4 ./zsh -c 'trap : EXIT; printenv SHLVL'`, '5'],
  [`./zsh -c 'sh -c "[ \\$\\$ = $$ ] && echo replaced"'`, 'replaced'],
  [`FPATH=/a:/b ./zsh -c 'print $fpath'`, '/a /b'],
  [`./zsh -c '[[ $ZSH_EXEPATH -ef zsh ]] && print same'`, 'same'],
  [`PATH=$PWD/bin:$PATH ./zsh -o pathscript found`, 'found found'],
  [`printf 'read line\\none\\nprint $line\\nhead -c 4\\ntwo\\nprint three' | ./zsh`, 'one\ntwo\nthree'],
  [
    `printf 'read line\\none\\nprint $line\\nhead -c 4\\ntwo\\nprint three' >in; ./zsh <in`,
    'one\ntwo\nthree',
  ],
  [`./zsh -nc 'print no' && echo checked`, 'checked'],
  [`./zsh -c 'trap "print bye" EXIT; exit 3'; echo $?`, 'bye\n3'],
  [`./zsh -c 'word=é; print $#word'`, '2'],
  [`LANG=C.UTF-8 ./zsh -c 'word=é; print $#word'`, '1'],
  [`LANG=C.UTF-8 LC_ALL=C ./zsh -c 'word=é; print $#word'`, '2'],
  [`x=$(printf 'a\\377'); X=$x ./zsh -c 'print $1 $X; printenv X' - "$x"`, 'a\xff a\xff\na\xff'],
  [
    `./zsh -c 'f() { if (( $1 )); then for i in 1; do { : $(f $(($1 - 1))) } always { : }; done; fi }; f 499; print $?'`,
    '0',
  ],
])('%s', (line, output) => {
  expect(sh(line)).toEqual({ status: 0, stdout: `${output}\n`, stderr: '' });
});

test.each([
  ['-j', 1, './zsh: bad option: -j'],
  ['-c', 1, 'zsh: string expected after -c'],
  ['+o', 1, './zsh: string expected after -o'],
  ['-o nope', 1, './zsh: no such option: nope'],
  ['--no-pe', 1, './zsh: no such option: no_pe'],
  ['-f-x', 1, "./zsh: bad option string: '-f-x'"],
  ['--emulate', 1, './zsh: --emulate: argument required'],
  ['-f --emulate sh', 1, './zsh: --emulate: must precede other options'],
  ['missing', 127, "./zsh: can't open input file: missing"],
  ['bin', 127, "./zsh: can't open input file: bin"],
  ['-fb -c', 127, "./zsh: can't open input file: -c"],
  ['-- -c', 127, "./zsh: can't open input file: -c"],
  ['-c missing-command name', 127, 'zsh:1: command not found: missing-command'],
  ["-nc 'if'", 1, "zsh:1: parse error near `if'"],
  ["-c 'f() f; f'", 1, 'f:1: maximum nested function level reached; increase FUNCNEST?'],
])('zsh %s fails', (args, status, message) => {
  expect(sh(`./zsh ${args}`)).toEqual({ status, stdout: '', stderr: `${message}\n` });
});

test('a script gets its arguments, and is named in messages', () => {
  expect(sh('./zsh script -c "a b"')).toEqual({
    status: 127,
    stdout: 'script script 2 -c a b\n',
    stderr: 'script:2: command not found: missing-command\n',
  });
});

describe('beyond zsh', () => {
  test('--help and --version answer', () => {
    expect(sh('./zshkit --help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Usage: zshkit/),
    });
    expect(sh('./zshkit --version').stdout).toMatch(`zshkit ${version} (zsh 5.`);
    expect(sh('./zsh --version').stdout).toMatch(/^zsh 5\..* \(zshkit .*\)\n$/);
  });

  test('no start-up file is read', () => {
    expect(sh(`echo 'print start-up' >bin/.zshenv; HOME=$PWD/bin ./zshkit -c 'print only'`).stdout).toBe(
      'only\n',
    );
  });

  test('$ZSHKIT_VERSION is set', () => {
    expect(sh(`./zshkit -c 'print $ZSHKIT_VERSION'`).stdout).toBe(`${version}\n`);
  });

  test('a limit ends the script with a message', () => {
    expect(sh(`./zshkit -c 'print first; : \${(l:2000000000:)x}; print second'`)).toEqual({
      status: 1,
      stdout: 'first\n',
      stderr: 'zsh: limit exceeded: stringLength (500000000)\n',
    });
  });
});
