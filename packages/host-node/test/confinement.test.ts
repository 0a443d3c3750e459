import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type NodeGrants, nodeHost } from '@zshkit/host-node';
import mapfile from '@zshkit/mapfile';
import persistent from '@zshkit/param-persistent';
import parameter from '@zshkit/parameter';
import { createShell } from '@zshkit/shell';
import stat from '@zshkit/stat';

let [outside, root, descriptor] = ['', '', 0];

beforeEach(() => {
  outside = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'confined-')));
  root = path.join(outside, 'root');
  fs.mkdirSync(root);
  fs.writeFileSync(path.join(outside, 'private'), 'print SECRET\n');
  fs.writeFileSync(path.join(outside, 'plugin.js'), `require('fs').writeFileSync(__dirname + '/loaded', '')`);
  fs.writeFileSync(path.join(root, 'file'), 'inside\n');
  fs.symlinkSync('..', path.join(root, 'up'));
  fs.symlinkSync('../private', path.join(root, 'out'));
  descriptor = fs.openSync(path.join(outside, 'private'), 'r+');
});

afterEach(() => {
  fs.closeSync(descriptor);
  fs.rmSync(outside, { recursive: true });
});

function run(grants: NodeGrants, script: string): string {
  const modules = [mapfile, parameter, persistent, stat];
  const shell = createShell({ host: nodeHost(grants), modules, params: { outside, fd: String(descriptor) } });
  return shell.run(`zmodload zsh/{mapfile,parameter,stat}\n${script}`).stdout;
}

const contents = (folder: string) =>
  fs
    .readdirSync(folder, { withFileTypes: true })
    .map((entry) => [entry.name, entry.isFile() && fs.readFileSync(path.join(folder, entry.name), 'utf8')]);

test.each([
  'print -n $mapfile[out] $mapfile[../private]',
  'print -n out(N-.) up/*(N) ../*(N) ***/private(N) $outside/*(N)',
  "print -n file(Ne:'[[ -e ../private ]]':)",
  'zstat +size out; zstat +size ../private; zstat -f $fd +size',
  '[[ -e out || -r ../private || -d .. || out -ef out ]] && print seen',
  'x=out; print -n ${(M)${x:A}:#*private} ${(M)${x:P}:#*private}',
  'fpath=($outside); autoload private; private',
  'path=($outside); . private',
  'cdpath=($outside/..); cd -q $outside:t && print moved',
  'hash -d away=$outside; print -n $(<~away/private)',
  'print -n $(</dev/fd/$fd); read -u $fd x; print -n $x; read x <&$fd; print -n $x',
  'TMPPREFIX=$outside/made; print -n $(<=(<out))',
])('nothing outside the root is seen: %s', (script) => {
  expect(run({ root, writable: true }, script)).toBe('');
});

test.each([
  'mapfile[out]=x; mapfile[../made]=x',
  'unset "mapfile[../private]"; unset "mapfile[up/private]"',
  'print x >/dev/fd/$fd; print x >&$fd',
  'print x 1<>out; print x >file >up/made',
  'TMPPREFIX=$outside/made; () { print x >$1; exec 3<$1 } =(print x)',
  'XDG_STATE_HOME=$outside HOME=$outside; zmodload zsh/param/persistent; f() { persistent x=1 }; f',
  'module_path=($outside); zmodload plugin',
])('nothing outside the root is changed: %s', (script) => {
  const before = contents(outside);
  run({ root, writable: true }, script);
  expect(contents(outside)).toEqual(before);
});

test.each(['mapfile[file]=x', 'mapfile[made]=x', 'unset "mapfile[file]"', 'print x 1<>file', ': >>made'])(
  'nothing in a read-only root is changed: %s',
  (script) => {
    const before = contents(root);
    run({ root }, script);
    expect(contents(root)).toEqual(before);
    run({ root, writable: true }, script);
    expect(contents(root)).not.toEqual(before);
  },
);

test('users, commands and the machine are unknown by default', () => {
  const script = 'setopt nonomatch; print ~root =sh $#commands $#userdirs "<$HOST$USERNAME>" $PPID';
  expect(run({}, script)).toBe('~root =sh 0 0 <localhost> 0\n');
});

test.each([
  'builtin echo x',
  'setopt posixbuiltins; command echo x',
  'enable echo; echo x',
  'x=echo; $x x',
  'noglob echo x',
  'echo x | read y; print -n $y',
  'typeset x=1; print -n $x',
  'zstat +size file',
])('a builtin that is not listed cannot run: %s', (script) => {
  const builtins = ['builtin', 'command', 'enable', 'noglob', 'print', 'read', 'setopt', 'zmodload'];
  expect(run({ root, builtins }, script)).toBe('');
});

test.each([
  '/bin/echo x',
  'exec /bin/echo x',
  'hash a=/bin/echo; a x',
  'NULLCMD=/bin/echo; >&1',
  'print -n $(/bin/echo x | /bin/cat)',
])('the function is asked about every command: %s', (script) => {
  const asked: string[] = [];
  expect(run({ commands: (_, { path }) => (asked.push(path), false) }, script)).toBe('');
  expect(asked).toContain('/bin/echo');
});
