import { encodeText, type LineView, type Terminal } from '@zshkit/core';
import history from '@zshkit/history';
import { memoryHost } from '@zshkit/host-memory';
import ksh93 from '@zshkit/ksh93';
import { consoleOf, createShell } from '@zshkit/shell';
import zle from '@zshkit/zle';

// `npm run test:interactive` checks this table against a real zsh.
const keystrokes: string[][] = require('./keystrokes.json');

/** Runs a script at a terminal on which these keys are typed. */
function typing(keys: string, script: string) {
  const views: LineView[] = [];
  let input: number[] = [];
  let open = 0;
  const ignore = () => undefined;
  const terminal: Terminal = {
    stream: { read: () => 0, write: (bytes) => bytes.length, close: ignore, status: ignore },
    size: () => ({ columns: 80, lines: 24 }),
    openDisplay() {
      open++;
      return {
        readByte: () => input.shift(),
        show: (view) => views.push(view),
        leave: ignore,
        clearScreen: ignore,
        close: () => open--,
      };
    },
  };
  const files = { 'folder/two words': '', 'folder/same1': '', 'folder/same2': '' };
  const shell = createShell({
    host: { ...memoryHost({ files }), terminal: () => terminal },
    modules: [zle, history, ksh93],
  });
  input = [...encodeText(consoleOf(shell).decodeKeys(keys))];
  const result = shell.run(`zle -N w; bindkey '^T' w; ${script}`);
  expect(open).toBe(0);
  return { ...result, views };
}

test.each(keystrokes)('%s', (_, setup, keys, expected) => {
  const binding = setup.startsWith('w()') ? '' : "bindkey '^T' transpose-chars";
  expect(typing(`${keys}^M`, `${binding}\n${setup}\nvared -ch line; print -rn -- $line`)).toMatchObject({
    stdout: expected,
    stderr: '',
  });
});

describe('vared', () => {
  test.each([
    ['a=(x "y z")', 'a', ' w\\\\\\\\', "typeset -a a=( x 'y z' 'w\\' )"],
    ['IFS=:; a=(x "" y)', 'a', ':z', "typeset -a a=( x '' y z )"],
    ['a=(x y)', '"a[2]"', 'z', 'typeset -a a=( x yz )'],
    ['typeset -A a=(k v)', 'a', '2', 'typeset -A a=( [k]=v2 )'],
    ['typeset -A a', '"a[new]"', 'v', 'typeset -A a=( [new]=v )'],
    ['a=text', '-ca a', ' more', 'typeset -a a=( text more )'],
    ['integer a=1', 'a', '+2', 'typeset -i a=3'],
  ])('%s; vared %s', (setup, args, keys, expected) => {
    expect(typing(`${keys}^M`, `${setup}; vared ${args}; typeset -p a`).stdout).toBe(`${expected}\n`);
  });

  test('a terminal that goes away leaves the value alone', () => {
    expect(typing('lost', 'a=kept; vared a; print $? $a').stdout).toBe('1 kept\n');
  });

  test('it shows its prompts, and no control character', () => {
    const { views } = typing('^B^M', "a=$'\\e[2Jx'; vared -p '%%> ' -r right a");
    expect(views.at(-1)).toEqual({
      prompt: '%> ',
      rightPrompt: 'right',
      beforeCursor: '^[[2J',
      afterCursor: 'x',
    });
  });

  test('a widget sees the parameters of ksh93', () => {
    const script = `zmodload zsh/ksh93; a=(x abc)
      emulate ksh -c 'w() { .sh.value="\${.sh.name} \${.sh.subscript} \${.sh.edtext} \${.sh.edcol} \${(V).sh.edchar}"; }'
      vared 'a[2]'; print -r $a[2]`;
    expect(typing('^B^T^M', script)).toMatchObject({ stdout: 'a 2 abc 2 ^T\n', stderr: '' });
  });
});

test('Tab runs nothing that the word holds', () => {
  const { stdout } = typing(': ${ran::=1}/^I $((ran=1))/*^I^M', 'vared -c line; print $+ran');
  expect(stdout).toBe('0\n');
});

test('a string that types itself is stopped', () => {
  expect(typing('xok^M', 'bindkey -s x x; vared -c line; print $line').stdout).toBe('ok\n');
});
