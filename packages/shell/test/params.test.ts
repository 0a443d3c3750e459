import { deserialize, serialize } from 'node:v8';
import { restoreParams, runtimeOf, snapshotParams } from '@zshkit/core/internal';
import { createShell } from '@zshkit/shell';
import fc from 'fast-check';

const index = fc.integer({ min: -70, max: 70 }).filter((n) => n !== 0);
const key = fc.integer({ min: 0, max: 150 });
const change = fc.oneof(
  index.map((n) => `a[${n}]=x`),
  index.map((n) => `a[${n}]+=x`),
  index.map((n) => `a[${n}]=()`),
  fc.tuple(index, index).map(([from, to]) => `a[${from},${to}]=(p q r)`),
  key.map((n) => `h[${n}]=x`),
  key.map((n) => `unset "h[${n}]"`),
  key.map((n) => `: $h[${n}]`),
  key.map((n) => `u+=(${n})`),
  fc.constantFrom('a+=(y)', 'shift a', 'shift', 'argv[2]=z', 'a=(new)', 'typeset -U a', 'path+=(/x)', ': $a'),
);
const changes = fc.array(change, { maxLength: 25 }).map((list) => `${list.join('\n')}\n:`);

const SETUP = 'a=({1..60}); typeset -aU u=({1..60}); typeset -A h=({1..66}); set -- {1..60}';
const SHOW = 'print -r -- "${(j:,:)a}" ${(kv)h} $u "$*" $PATH';
const output = (...parts) => createShell().run([SETUP, ...parts].join('\n')).stdout;

describe('a subshell', () => {
  test('leaves no trace, in values or in order', () => {
    fc.assert(
      fc.property(changes, changes, changes, changes, (before, inner, innermost, after) => {
        const plain = output(before, after, SHOW);
        expect(plain).toContain('/bin');
        expect(output(before, `(${inner}; (${innermost}); ${inner})`, after, SHOW)).toBe(plain);
      }),
      { numRuns: 50 },
    );
  });

  test('sees its own changes as the shell itself would', () => {
    fc.assert(
      fc.property(changes, changes, (before, inner) => {
        expect(output(before, `(${inner}; ${SHOW})`)).toBe(output(before, inner, SHOW));
      }),
      { numRuns: 50 },
    );
  });
});

// Each would run into the time limit if one step cost as much as the whole value.
describe('work on large values is linear', () => {
  const large = Array.from({ length: 300_000 }, (_, n) => `${n}`);

  test.each([
    ['shifting arguments', 'set -- $a; while (( $# )); do last=$1; shift; done; print $last', '299999'],
    ['shifting an array', 'while (( $#a )); do last=$a[1]; shift a; done; print $last', '299999'],
    ['a queue', 'repeat 300000 { a+=($a[1]); a[1]=() }; print $a[1] $#a', '0 300000'],
    ['a unique array', 'typeset -aU u; for n in $a; u+=($n 0); print $#u', '300000'],
    ['walking a string', 's=${(l:300000::😀:)}x; for n in $a; c=$s[n+2]; print $c', 'x'],
    [
      'subshells',
      'typeset -A h=($a); repeat 20000 (a[5]=x; a+=(y); shift a; h[0]=x h[new]=y; unset "h[2]"); print $a[5] $h[2]',
      '4 3',
    ],
  ])('%s', (_, script, expected) => {
    const shell = createShell({ params: { a: large }, limits: { timeMs: 20_000 } });
    expect(shell.run(script).stdout).toBe(`${expected}\n`);
  });
});

test.each(['a[10**12]=x', 'a=([10**12]=x)', 'typeset -aU a; a[10**12]=x', 'typeset -L 999999999 s=x; : $s'])(
  '%s meets a limit before it takes memory',
  (script) => {
    expect(() => createShell().run(script)).toThrow(expect.objectContaining({ code: 'limit' }));
  },
);

test('a snapshot carries the whole table to another shell', () => {
  const show = 'typeset -p n f A b r; print $r ${(k)h} $@ $RANDOM ${+HOST}; b+=(z); print $A';
  const first = createShell();
  first.run(`integer -i16 n=2**62; float f=0.1; typeset -T A=x,y b ,; typeset -n r='b[2]'; typeset -A h=({1..80})
    unset 'h[7]' HOST; set -- 1 2 3; shift; RANDOM=4`);
  const second = createShell();
  restoreParams(runtimeOf(second), deserialize(serialize(snapshotParams(runtimeOf(first)))));
  const expected = first.run(show);
  expect(expected.stdout).toContain('x,y,z');
  expect(second.run(show)).toEqual(expected);
});
