import { createZsh, defineModule, expand, type Limits } from '@zshkit/core';
import { memoryHost } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';
import zutil from '@zshkit/zutil';

/** The name of the limit that `body` meets. An engine's own limit, which comes too late, does not count. */
function limitOf(body: () => unknown): string {
  try {
    return `none: ${JSON.stringify(body())?.slice(0, 200)}`;
  } catch (error) {
    const { code, message, cause } = error as { code: string; message: string; cause: unknown };
    if (code !== 'limit' || cause) throw error;
    return /^limit exceeded: (\w+)/.exec(message)![1]!;
  }
}

function expectLimit(name: keyof Limits, script: string, limits?: Partial<Limits>) {
  const shell = createShell({ host: memoryHost(), modules: [zutil], limits: { timeMs: 25_000, ...limits } });
  expect(limitOf(() => shell.run(script))).toBe(name);
  expect(shell.run('print $ZSH_SUBSHELL $#funcstack')).toEqual({ status: 0, stdout: '0 0\n', stderr: '' });
}

describe('the default limits', () => {
  test.each<[keyof Limits, string]>([
    ['elements', ': {1..9999999999}'],
    ['elements', ': {1..1000}{1..1000}{1..1000}'],
    ['elements', 'a[2000000000]=x'],
    ['elements', '2000000000=x'],
    ['elements', 'a=({1..2000}); : ${^a}${^a}'],
    ['stringLength', ': ${(l:2000000000:)x}'],
    ['stringLength', 'x=x; while :; do x=$x$x; done'],
    ['stringLength', 'printf %2000000000s x'],
    ['stringLength', 'printf %.2000000000f 1'],
    ['stringLength', 'typeset -E 2147483648 x=1; typeset -p x'],
    ['stringLength', 'typeset -Z 2000000000 x=1; : $x'],
    ['stringLength', 'a=({1..9999}); s=${(l:99999:)}; : ${(pj:$s:)a}'],
    ['storageBytes', 'a=({1..9999}); : ${(l:9999999:)a}'],
    ['storageBytes', ': ${(l:9999999:)}{1..9999}'],
    ['nesting', "x='${(e)x}'; : ${(e)x}"],
  ])('%s: %s', (name, script) => expectLimit(name, script));

  test.each(['${', '$(', '$((', '"$(', '( ', '{ ', 'if '])('100,000 nested %s', (opening) => {
    expectLimit('nesting', `${opening.includes('$') ? ': ' : ''}${opening.repeat(100_000)}`);
  });

  test.each([
    ['x=x; : $((x))', 'math recursion limit exceeded'],
    ['f() f; f', 'maximum nested function level reached'],
    ['FUNCNEST=-1; f() f; f', 'maximum nested function level reached'],
    ["x='eval $x'; eval $x", 'recursion limit exceeded'],
  ])("zsh's own error stands: %s", (script, message) => {
    expect(createShell().run(script)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  });

  test.each([
    `true${' && true'.repeat(5000)}`,
    `true${' | true'.repeat(1000)}`,
    `if false; then :${'; elif false; then :'.repeat(5000)}; fi`,
  ])('a long chain is no nesting (%#)', (script) => {
    expect(createShell().run(script)).toEqual({ status: 0, stdout: '', stderr: '' });
  });
});

describe('storageBytes', () => {
  const big = 'b=${(l:100000::x:)}';

  test.each([
    'while :; do typeset v$((i++))=$b; done',
    'while :; do (( v$((i++)) = 1 )); done',
    'while :; do a+=($b); done',
    'while :; do a[++i]=$b; done',
    'typeset -A h; while :; do h[$((i++))]=$b; done',
    'typeset -A h; while :; do h[$b$((i++))]=; done',
    'while :; do alias a$((i++))=$b; done',
    'while :; do eval "f$((i++))() { : x$b }"; done',
    'while :; do eval "f$((i++))() { ${(l:2000::x;:)} }"; done',
    'while :; do eval "a$((i++))[50000]=x"; done',
    'while :; do zstyle :$((i++)) style $b; done',
    'while :; do print -z $b; done',
    'while :; do print -s $((i++))$b; done',
    'while :; do exec {fd}<<<$b; unset fd; done',
    'a=({1..100}); : ${^a}$b',
    'a=({1..100}); : ${a/#/$b}',
    `: ${'$b '.repeat(100)}`,
    'f() { f $b }; f',
    'f() { local x=$b; f }; f',
    'f() { x=$b; (f) }; f',
    'f() { : $b $(f) }; f',
    'f() { x=$b$(f) }; f',
    'f() { print $b; : $(f) }; f',
    'f() { for x in $b; f }; f',
    'f() { x=${(U)b} f }; f',
    'f() { case ${(U)b} in (*) f;; esac }; f',
    'f() { [[ ${(U)b} == $(f) ]] }; f',
    'f() { : ${${(U)b}/x/$(f)} }; f',
    'f() { eval "f; : x$b" }; f',
    'eval ${(l:100000::x;:)}',
  ])('%s', (script) => expectLimit('storageBytes', `${big}; ${script}`, { storageBytes: 4e6 }));

  test('counts what is kept, and not what has passed through', () => {
    const script = `${big}; f() { local x=$1 }; repeat 500 { x=$b$RANDOM; f $x; a=($x $x); y=$(print $x) }; print done`;
    expect(createShell({ limits: { storageBytes: 4e6 } }).run(script).stdout).toBe('done\n');
  });

  test('adds up over calls, and unsetting makes room', () => {
    const zsh = createZsh({ limits: { storageBytes: 1e6 } });
    const fill = (from: number, to: number) => () => {
      for (let at = from; at < to; at++) zsh.params.set(`v${at}`, 'x'.repeat(1e5));
    };
    expect(limitOf(fill(0, 20))).toBe('storageBytes');
    for (let at = 0; at < 20; at++) zsh.params.unset(`v${at}`);
    expect(fill(20, 27)).not.toThrow();
  });
});

describe('the other limits', () => {
  test.each<[keyof Limits, string]>([
    ['outputBytes', 'while :; do print x; done'],
    ['outputBytes', 'while :; do print -u2 x; done'],
    ['stringLength', ': $(while :; do print x; done)'],
    ['stringLength', 'repeat 9999 print x >>f; : $(<f)'],
    ['stringLength', 'x=${(l:900:)}; : ${x//?/$x}'],
    ['stringLength', 'x=${(l:900:)}; : ${(q)x}'],
    ['elements', 'while :; do a+=(x); done'],
    ['elements', 'a=({1..900}); : $a $a'],
    ['elements', 'x=${(l:1000:)}; : ${(s::)x} x'],
    ['sourceLength', 'eval ${(l:900:)}:'],
  ])('%s: %s', (name, script) => {
    expectLimit(name, script, { outputBytes: 1000, stringLength: 1000, elements: 1000, sourceLength: 500 });
  });

  test('files in memory end at the capacity', () => {
    const { stderr } = createShell({ host: memoryHost({ capacity: 1e4 }) }).run(
      'while print ${(l:999:)} >>f; do :; done',
    );
    expect(stderr).toContain('no space left on device');
  });

  test.each([{ time: 1 }, { timeMs: NaN }, { elements: -1 }, { nesting: '9' }])('%j is refused', (limits) => {
    expect(() => expand('x', { limits: limits as Partial<Limits> })).toThrow(TypeError);
  });

  test('a limit that is undefined keeps its default', () => {
    expect(limitOf(() => expand('{1..9999999999}', { limits: { elements: undefined } }))).toBe('elements');
  });
});

describe('timeMs', () => {
  const params = { big: 'x'.repeat(1e7), list: Array<string>(5e5).fill('x') };

  test.each([
    'while :; do :; done',
    'repeat 9999999999999 :',
    'f() { (( $1 )) && { f $(($1-1)); f $(($1-1)) } }; f 99',
    `while :; do ${': $x; '.repeat(3000)} done`,
    'while :; do [[ $big == *y?* ]]; done',
    'while :; do : ${(U)big}; done',
    'while :; do : ${#${(u)list}}; done',
    'while :; do : ${list[(I)y]}; done',
  ])('ends loop %# soon', (script) => {
    const shell = createShell({ params, limits: { timeMs: 1000 } });
    const start = process.cpuUsage();
    const clock = jest.spyOn(Date, 'now').mockImplementation(() => process.cpuUsage(start).user / 50);
    expect(limitOf(() => shell.run(script))).toBe('timeMs');
    clock.mockRestore();
    expect(process.cpuUsage(start).user / 1000).toBeLessThan(2000);
  });

  test('starts afresh with each call', () => {
    const zsh = createZsh();
    const clock = jest.spyOn(Date, 'now');
    for (const now of [0, 1e6]) {
      clock.mockReturnValue(now);
      expect(zsh.quote(zsh.expand('{1..9999}').join('-').repeat(9))).toContain('9999');
    }
    clock.mockRestore();
  });
});

describe('nothing catches a limit', () => {
  const swallow = (code: string, zsh: { evaluate(code: string): number }) => {
    try {
      zsh.evaluate(code);
    } catch {
      // As a careless plugin would.
    }
    return 0;
  };
  const careless = defineModule({
    name: 'test/careless',
    apiVersion: 1,
    builtins: { swallow: { run: ({ zsh }, [code]) => swallow(code!, zsh) } },
    params: { SWALLOW: { type: 'integer', get: (zsh) => swallow('f', zsh) } },
  });

  test.each([
    '{ f } always { TRY_BLOCK_ERROR=0; after=1 }',
    'eval f',
    '(f)',
    ': $(f) ${ f }',
    'f | :',
    'f &',
    ': <(f)',
    'print f >file; . ./file',
    "trap 'after=1' ZERR EXIT; f",
    'trap f USR1; kill -USR1 $$',
    'setopt continueonerror\nf\nafter=1',
    'functions -M f; (( f() )); let "f()"',
    "x='$(f)'; : ${(e)x}",
    "setopt promptsubst; print -P '$(f)'",
    ': /(+f)',
    'swallow f',
    ': $SWALLOW',
  ])('%s', (script) => {
    const shell = createShell({ host: memoryHost({ directory: '/home' }), modules: [careless] });
    shell.run('zmodload test/careless; f() { : {1..9999999999} }');
    expect(limitOf(() => shell.run(`${script}; after=1`))).toBe('elements');
    expect(shell.run('print $+after').stdout).toBe('0\n');
  });
});
