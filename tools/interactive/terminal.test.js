import fs from 'node:fs';
import path from 'node:path';
import { command, newHome, onTerminal } from './shells.js';

const zshkit = (flags = '-f') => `'${command}' ${flags}`;
const [CONTROL_C, CONTROL_D, UP] = ['\x03', '\x04', '\x1b[A'];

test('a command is recalled, a loop interrupted, and a parameter edited with a widget', async () => {
  const terminal = onTerminal(newHome(), zshkit());
  await terminal.enter('print $((6 * 7))\r');
  await terminal.see('42\r\n');
  await terminal.enter('!! again\r');
  await terminal.see('42 again\r\n');
  await terminal.enter(`${UP} and\r`);
  await terminal.see('42 again and\r\n');

  for (const loop of [
    'while :; do :; done',
    'x=$(while :; do :; done)',
    'while :; do sleep 0.2; done',
    'read',
  ]) {
    await terminal.enter(`print $((1 + 1))go; ${loop}; survived=1\r`);
    await terminal.see('2go\r\n');
    terminal.type(CONTROL_C);
    await terminal.enter('print status $? $+survived\r');
    await terminal.see('status 130 0\r\n');
  }

  const body = '.sh.value="${.sh.name}|${.sh.subscript}|${.sh.edtext}|${.sh.edcol}|${(V).sh.edchar}"';
  await terminal.enter(`zmodload zsh/ksh93; emulate ksh -c 'show() { ${body}; }'; zle -N show\r`);
  await terminal.enter("bindkey '^T' show; typeset -A table=(key old); vared 'table[key]'; print $table\r");
  await terminal.enter('er\x02\x14\r');
  await terminal.see('table|key|older|4|^T\r\n');
  await terminal.enter(`false\r`);
  await terminal.enter(CONTROL_D);
  expect(await terminal.status()).toBe(1);
});

test('Ctrl-C drops a command that is half typed', async () => {
  const terminal = onTerminal(newHome({ '.zshkitrc': "PS2='[%_]'" }), zshkit(''));
  await terminal.enter('for x in 1; do ran=1; print "\r');
  await terminal.see('[for dquote]');
  terminal.type(CONTROL_C);
  await terminal.enter('print status $? $+ran\r');
  await terminal.see('status 130 0\r\n');
});

test('a command has the terminal in its usual mode, and Ctrl-C to itself', async () => {
  const terminal = onTerminal(newHome(), zshkit());
  await terminal.enter(
    `sh -c 'trap "sleep 1; exit 3" INT; echo $((1 + 1))go; read x; echo got $x; while :; do :; done'; print after $?\r`,
  );
  await terminal.see('2go\r\n');
  terminal.type('typo\x15line\r');
  await terminal.see('got line\r\n');
  terminal.type(CONTROL_C);
  await terminal.see('after 3\r\n');
});

test.each(['exit', 'exec true', 'kill -HUP $$'])(
  'the history is read at the start, and saved by %s',
  async (end) => {
    const home = newHome({ '.zshkitrc': 'HISTFILE=~/h SAVEHIST=9', h: 'print $((1 + 1))old\n' });
    const terminal = onTerminal(home, zshkit(''));
    await terminal.enter(`${UP}er\r`);
    await terminal.see('2older\r\n');
    await terminal.enter(`${end}\r`);
    await terminal.status();
    expect(fs.readFileSync(path.join(home, 'h'), 'utf8')).toBe(
      `print $((1 + 1))old\nprint $((1 + 1))older\n${end}\n`,
    );
  },
);

const keystrokes = require('../../packages/modules/zle/test/keystrokes.json');
const decode = (keys) =>
  keys
    .replaceAll('\\e', '\x1b')
    .replace(/\^(.)/g, (_, letter) => String.fromCharCode(letter.charCodeAt(0) ^ 0x40));

// `npm test` holds zshkit to these answers. This checks that they are zsh's.
test.each(keystrokes)('in zsh: %s', async (_, setup, keys, expected) => {
  const binding = setup.startsWith('w()') ? "zle -N w; bindkey '^T' w" : '';
  const script = `${binding}\n${setup}\nvared -ch line; print -rn -- $line >result`;
  const home = newHome({ script, 'folder/two words': '', 'folder/same1': '', 'folder/same2': '' });
  const terminal = onTerminal(home, 'zsh -fi script');
  await terminal.enter(`${decode(keys)}\r`);
  await terminal.status();
  expect(fs.readFileSync(path.join(home, 'result'), 'utf8')).toBe(expected);
});
