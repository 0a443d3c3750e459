import { createZsh, defineModule, defineState } from '@zshkit/core';
import { newShell } from '@zshkit/shell/internal';
import { restoreModules, snapshotModules } from '@zshkit/core/internal';
import example from '@zshkit/example';
import parameter from '@zshkit/parameter';
import { createShell } from '@zshkit/shell';

const make = (parts, name = 'test/one') => defineModule({ name, apiVersion: 1, ...parts });
const say = (text) => ({ run: (io) => (io.write(`${text}\n`), 0) });
const boom = () => {
  throw new Error('boom');
};

/** Runs a script on the line after the module is loaded, and returns all that it printed. */
function run(parts, script, others = []) {
  const shell = createShell({ modules: [make(parts), ...others] });
  const { stdout, stderr } = shell.run(`zmodload test/one\n${script}`);
  return stdout + stderr;
}

const NOTES = defineState<string>('test/one', 'notes');
const notes = {
  type: 'association',
  keys: (zsh) => zsh.state(NOTES).keys(),
  get: (zsh, key) => zsh.state(NOTES).get(key),
  set: (zsh, key, value) => zsh.state(NOTES).set(key, value),
};

describe('what a module brings', () => {
  test('parameters of every type', () => {
    const params = {
      s: { type: 'scalar', get: () => 'text' },
      i: { type: 'integer', get: () => 2n ** 62n },
      f: { type: 'float', get: () => 0.5 },
      a: { type: 'array', get: () => ['x', 'y'] },
      none: { type: 'scalar', get: () => undefined },
    };
    expect(run({ params }, 'print $s $(( i + 1 )) $(( f * 3 )) $a[2] ${none-unset}; s=new')).toBe(
      'text 4611686018427387905 1.5 y unset\nzsh:2: read-only variable: s\n',
    );
  });

  test('an association computes only the keys that are asked for', () => {
    const params = { twice: { type: 'association', keys: boom, get: (_, key) => key + key } };
    expect(run({ params }, 'print $twice[ab] ${+twice[c]}')).toBe('abab 1\n');
  });

  test('conditions, math functions, a reserved word and a wrapper', () => {
    const script = `zmodload zsh/example
      [[ exam -ex ple && -len abc 1+2 ]] && print $(( sum(1, 2.5) )) $(( length(a b) ))
      exwith inner { print $exstr }; print $exstr
      example_f() [[ -o globdots ]]; example_f && [[ ! -o globdots ]] && print wrapped`;
    expect(run({}, script, [example])).toBe('3.5 3\ninner\nexample\nwrapped\n');
  });

  test('wrappers nest in the order of loading, and may change the status', () => {
    const wrap = (mark) => (zsh, call, body) => (zsh.evaluate(`print ${mark} ${call.args[0]}`), body() + 1);
    const second = make({ wrapFunction: wrap('second') }, 'test/two');
    const script = 'zmodload test/two; f() { return 3 }; f x; print $?';
    expect(run({ wrapFunction: wrap('first') }, script, [second])).toBe('first x\nsecond x\n5\n');
  });

  test('added options, whichever module leaves first', () => {
    const second = make({ addedOptions: { pwd: { Y: say('y').run } } }, 'test/two');
    const script = 'zmodload test/two; pwd -X; zmodload -u test/one; pwd -Y; pwd; pwd -X';
    expect(run({ addedOptions: { pwd: { X: say('x').run } } }, script, [second])).toBe(
      'x\ny\n/\nzsh:pwd:2: bad option: -X\n',
    );
  });

  test('dependencies boot first, and stay while they are needed', () => {
    const log = [];
    const logging = (name) => ({
      boot: () => log.push(`boot ${name}`),
      cleanup: () => log.push(`cleanup ${name}`),
    });
    const script = 'zmodload -u test/base; zmodload -u test/one test/base';
    expect(
      run({ ...logging('one'), dependencies: ['test/base'] }, script, [make(logging('base'), 'test/base')]),
    ).toBe('zsh:zmodload:2: module test/base is in use by another module and cannot be unloaded\n');
    expect(log).toEqual(['boot base', 'boot one', 'cleanup one', 'cleanup base']);
  });
});

describe('hooks on parameter access', () => {
  function trace(script) {
    const log = [];
    const label = ({ name, subscript }) => (subscript === undefined ? name : `${name}[${subscript}]`);
    const parameterHooks = {
      get: (_, access, value) => (log.push(`get ${label(access)}`), value),
      set: (_, access, value) => (log.push(`${label(access)}${access.append ? '+' : ''}=${value}`), value),
      unset: (_, access) => (log.push(`unset ${label(access)}`), true),
    };
    const output = run({ parameterHooks, boot: (zsh) => zsh.modules.watch('test/one', 'v') }, script);
    return [...log, output].join('; ');
  }

  test.each([
    ['print ${v-unset}', 'get v; unset\n'],
    ['v=1; v=2; v+=3; print $v; unset v', 'v=1; v=2; v+=3; get v; unset v; 23\n'],
    ['integer v=1; (( v += 2 )); (( v++ )); print $(( v ))', 'v=1; get v; v=3; get v; v=4; get v; 4\n'],
    ['(( v = 5 ))', 'v=5; '],
    ['read v <<<a; for v in b c; :', 'v=a; v=b; v=c; '],
    ['typeset -n r=v; r=1; print $r', 'v=1; get v; 1\n'],
    ['f() { local v=1; v=2; print $v }; f', 'v=1; v=2; get v; 2\n'],
    ['v=(a b); i=1; v[i++]=c; print $v[i++] $i $#v', 'v=a,b; v[1]=c; get v[2]; get v; b 3 2\n'],
    ["typeset -A v; k='a]$'; v[$k]=1; print $v[$k]", 'v[a]$]=1; get v[a]$]; 1\n'],
    ['v=1; zmodload -u test/one; v=2; print $v', 'v=1; 2\n'],
    ['v=1; (zmodload -u test/one; v=2); v=3', 'v=1; v=3; '],
  ])('%s', (script, expected) => {
    expect(trace(script)).toBe(expected);
  });

  test('they change and block, and reach their own name directly', () => {
    const parameterHooks = {
      get: (zsh, { name }) => `<${zsh.params.get(name)}>`,
      set: (_zsh, _access, value) => (value === 'no' ? undefined : `${value}!`),
      unset: () => false,
    };
    const boot = (zsh) => zsh.modules.watch('test/one', 'v');
    expect(run({ parameterHooks, boot }, 'v=a; v=no; unset v; print $v')).toBe('<a!>\n');
  });
});

describe('state', () => {
  test('belongs to one shell', () => {
    const modules = [make({ params: { notes }, autoload: true })];
    const [one, other] = [createShell({ modules }), createShell({ modules })];
    one.run('notes[a]=1');
    expect([one, other].map((shell) => shell.expand('${+notes[a]}')[0])).toEqual(['1', '0']);
  });

  test('rolls back with a subshell', () => {
    const script = 'notes[a]=1; (notes[a]=2 notes[b]=3); : $(zmodload -u test/one); print ${(kv)notes}';
    expect(run({ params: { notes } }, script)).toBe('a 1\n');
  });

  test('travels in a snapshot, with no second boot', () => {
    const boot = jest.fn();
    const modules = [make({ params: { notes }, boot })];
    const [parent, child, stranger] = [newShell({ modules }), newShell({ modules }), newShell({})];
    parent.runtime.zsh.evaluate('zmodload test/one; notes[a]=1');
    const snapshot = JSON.parse(JSON.stringify(snapshotModules(parent.runtime)));
    for (const shell of [child, stranger]) restoreModules(shell.runtime, snapshot);
    expect(child.runtime.zsh.expand('$notes[a]')).toEqual(['1']);
    expect(boot).toHaveBeenCalledTimes(1);
    expect(stranger.runtime.zsh.run(': $notes').stderr).toContain('install the package @test/zshkit-one');
  });
});

describe('no trace', () => {
  const everything = {
    builtins: { b: say('b'), d: { declaration: true, run: () => 0 } },
    params: { notes },
    conditions: { cond: { test: () => true } },
    mathFunctions: { m: { minArgs: 0, maxArgs: 0, call: () => 1 } },
    reservedWords: { r: { run: () => 0 } },
    addedOptions: { local: { X: () => 0 } },
    wrapFunction: () => 9,
  };
  const survey = (shell) =>
    shell.run(`zmodload zsh/parameter; print \${(ok)builtins} $reswords \${(ok)modules} \${+notes} \${+booted} $-
      () { local -X }; print $?; (: $(( m() ))); ([[ -cond x ]])`);

  test.each([
    ['unloading', {}, 'zmodload test/one; zmodload -u test/one'],
    ['a subshell', {}, '(zmodload test/one)'],
    [
      'a boot that throws',
      { boot: (zsh) => (zsh.evaluate('booted=1; setopt nullglob'), boom()) },
      'zmodload test/one',
    ],
  ])('after %s', (_, more, script) => {
    const shell = createShell({ modules: [parameter, make({ ...everything, ...more })] });
    const before = survey(shell);
    shell.run(script);
    expect(survey(shell)).toEqual(before);
  });

  test('state starts empty after reloading', () => {
    expect(
      run({ params: { notes } }, 'notes[a]=1; zmodload -u test/one; zmodload test/one; print $#notes'),
    ).toBe('0\n');
  });

  test('a failed boot takes back the dependencies that it loaded', () => {
    const modules = [make({ boot: boom, dependencies: ['zsh/example'] }), example];
    expect(createShell({ modules }).run('zmodload test/one; print $?; zmodload')).toMatchObject({
      stdout: '1\nzsh/main\n',
      stderr: "zsh:1: failed to load module `test/one': boom\n",
    });
  });
});

describe('calls from JavaScript', () => {
  test("the shell's own builtins read and write what call gives them", () => {
    const shell = createShell();
    expect(shell.call('read', ['v'], { stdin: 'hi\n' }).status).toBe(0);
    expect(shell.call('eval', ['print $v; print -u2 err; false'])).toEqual({
      status: 1,
      stdout: 'hi\n',
      stderr: 'err\n',
    });
  });

  test('a builtin may call another while a script runs', () => {
    const builtins = {
      loud: { run: (io, args) => (io.write(io.zsh.call('print', args).stdout.toUpperCase()), 0) },
    };
    expect(run({ builtins }, 'print a; loud b; print c')).toBe('a\nB\nc\n');
  });

  test('an exit ends only the call that it is in', () => {
    const shell = createShell();
    expect(shell.call('exit', ['3']).status).toBe(3);
    expect(shell.evaluate(':; v=set')).toBe(0);
    expect(() => shell.expand('${gone?}')).toThrow('gone: parameter not set');
    expect(shell.expand('$(:; print $v)')).toEqual(['set']);
  });
});

describe('failure', () => {
  test('an exception in a builtin is status 1, and names the module', () => {
    expect(run({ builtins: { b: { run: boom } } }, 'b; print $?')).toBe(
      "1\nzsh:b:2: module `test/one' failed: boom\n",
    );
  });

  test('an asynchronous builtin is refused', () => {
    expect(run({ builtins: { b: { run: async () => 0 } } }, 'b')).toContain('cannot be asynchronous');
  });

  test.each([
    [{ params: { p: { type: 'scalar', get: boom } } }, ': $p'],
    [{ conditions: { cond: { test: boom } } }, '[[ -cond x ]]'],
    [{ mathFunctions: { m: { minArgs: 0, maxArgs: 0, call: boom } } }, ': $(( m() ))'],
    [{ wrapFunction: boom }, '() { : }'],
  ])('an exception elsewhere names the module: %#', (parts, script) => {
    expect(run(parts, script)).toMatch(/: module `test\/one' failed: boom\n$/);
  });

  test('a limit passes through a builtin', () => {
    const spin = {
      run(io) {
        for (;;) io.zsh.budget.spend(1);
      },
    };
    const shell = createShell({
      modules: [make({ builtins: { spin }, autoload: true })],
      limits: { timeMs: 20 },
    });
    expect(() => shell.run('spin')).toThrow('limit exceeded: timeMs');
  });

  test('a cleanup that throws keeps the module', () => {
    expect(run({ cleanup: boom, builtins: { b: say('here') } }, 'zmodload -u test/one; b')).toBe(
      "here\nzsh:zmodload:2: failed to unload module `test/one': boom\n",
    );
  });

  test.each([
    [{ apiVersion: 2 }, 'it has apiVersion 2, and this zshkit supports 1'],
    [{ builtins: { b: () => 0 } }, 'builtins.b has no run()'],
    [{ builtins: { fine: say(''), print: say('') } }, "name clash when adding builtin `print'"],
    [
      { params: { PATH: { type: 'scalar', get: boom } } },
      "Can't add module parameter `PATH': parameter already exists",
    ],
    [{ reservedWords: { while: { run: boom } } }, "name clash when adding reserved word `while'"],
    [{ dependencies: ['test/one'] }, 'circular dependencies for module ;test/one'],
    [{ dependencies: ['acme/gone'] }, 'install the package @acme/zshkit-gone'],
  ])('JavaScript is refused, and nothing is loaded: %#', (parts, message) => {
    const shell = createShell();
    expect(() => shell.modules.load(make(parts))).toThrow(
      expect.objectContaining({ code: 'module', message: expect.stringContaining(message) }),
    );
    expect(shell.run('zmodload; whence fine').stdout).toBe('zsh/main\n');
  });

  test('zmodload leaves a clashing feature off, as zsh does', () => {
    expect(run({ builtins: { print: say('mine'), fine: say('fine') } }, 'print $?; fine')).toBe(
      "2\nfine\nzsh:test/one:1: name clash when adding builtin `print'\n",
    );
  });

  test('two modules may not share a name', () => {
    expect(() => createZsh({ modules: [make({}), make({})] })).toThrow("two modules are called `test/one'");
  });
});
