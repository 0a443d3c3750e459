// What the fuzzer tries. Every shell here is on the in-memory host, so no input can touch the machine.
import { isZshError } from '@zshkit/core';
import { memoryHost } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';
import { isSyntaxError, parse, print, splitShellWords } from '@zshkit/syntax';
import { shippedModules } from '../../packages/cli/src/modules';
import { SETUP } from '../differential/grammar.js';

export const LIMITS = { timeMs: 40, stringLength: 1e5, elements: 1e4, outputBytes: 1e6, storageBytes: 1e7 };

const modules = Object.values(shippedModules)
  .map((load) => load())
  .map((loaded) => loaded.default ?? loaded);
const files = {
  a: 'one\ntwo\n',
  'b.txt': '',
  '.hidden': 'x',
  'sub/c.ts': 'print c\n',
  loop: { link: '.' },
  '/tmp/': {},
};
const commands = {
  cat: (command) => command.write(command.read()),
  env: ({ environment, write }) => write([...environment].map((entry) => `${entry.join('=')}\n`).join('')),
};
const SUBJECTS = ['', 'a', 'abc', 'foo.bar/12', 'é日😀\udcff', 'ab'.repeat(40)];

const STATE = `${SETUP}
setopt extendedglob; zmodload zsh/zutil zsh/parameter
f() { print f } ; g() { local word=g; f } ; alias a=print; alias -s txt=cat; trap 'print usr' USR1
code= fd=; zstyle :a b c; hash -d named=/tmp; typeset -n ref=list; typeset -T TIED tied=(a b); pushd -q sub; exec 3</scratch/a
`;
const DUMP = `typeset -p; typeset +m '*'; functions; functions -M; alias -L; alias -sL; setopt; emulate; trap; zstyle -L
zmodload -L; zmodload -aL; hash -dL; dirs; umask; disable; disable -r; disable -p; jobs; env; print -r -- $0 "$@" $- é $#wide
for fd in {0..12}; { { : >&$fd } 2>/dev/null && print $fd }`;
const CHANGES_ANYWAY = /^.*\b(?:S?RANDOM|SECONDS|EPOCH\w+|epochtime|ERRNO|pipestatus|code|fd|_)=.*\n/gm;

function newShell() {
  const host = memoryHost({
    files,
    commands,
    directory: '/scratch',
    capacity: 1e6,
    environment: { HOME: '/scratch', PATH: '/bin' },
  });
  return createShell({ host, modules, limits: LIMITS });
}

/** Gives `undefined` for a `ZshError`, unless that stands for an error of the engine's. */
function resultOf(body) {
  try {
    return body();
  } catch (error) {
    if (!isZshError(error) || error.cause) throw error.cause ?? error;
    return undefined;
  }
}

/** For what may not fail. On a busy machine even that can run out of time. */
function patiently(body) {
  for (let tries = 1; ; tries++) {
    try {
      return body();
    } catch (error) {
      if (tries === 20 || !error.message.includes('timeMs')) throw error;
    }
  }
}

function run(shell, script) {
  const result = resultOf(() => shell.run(script, { stdin: 'in put\n' }));
  const [blamed] = /module `.*' failed: .*/.exec(result?.stderr ?? '') ?? [];
  if (blamed) throw new Error(blamed);
  return result;
}

/** A shell serves many inputs, which saves setting it up and also tries what one call leaves to the next. */
function reused(uses, make) {
  let [current, left] = [undefined, 0];
  return (body) => {
    if (left-- <= 0) [current, left] = [patiently(make), uses];
    try {
      body(current);
    } catch (error) {
      left = 0;
      throw error;
    }
  };
}

function preparedShell() {
  const shell = newShell();
  shell.run(STATE);
  return shell;
}

const dump = (shell) => patiently(() => shell.run(DUMP).stdout).replace(CHANGES_ANYWAY, '');

const withShell = reused(200, preparedShell);
const withDump = reused(20, () => {
  const shell = preparedShell();
  dump(shell);
  return { shell, before: dump(shell) };
});

function parser(text) {
  splitShellWords(text);
  try {
    print(parse(text), { style: 'function' });
  } catch (error) {
    if (!isSyntaxError(error)) throw error;
  }
}

function pattern(text) {
  withShell((shell) => {
    for (const subject of SUBJECTS) resultOf(() => shell.pattern(text).test(subject));
    shell.params.set('pattern', text);
    resultOf(() => shell.expand('${(S)file//$~pattern/x} ${wide%%$~pattern} $~pattern'));
  });
}

function script(text) {
  const shell = newShell();
  if (run(shell, text)) return;
  if (patiently(() => shell.expand('${:-still}'))[0] !== 'still')
    throw new Error('the shell is broken after a limit');
}

function subshell(text) {
  withDump(({ shell, before }) => {
    shell.params.set('code', text);
    run(shell, text.length % 2 === 0 ? '( eval $code )' : ': "$(eval $code)"');
    const [old, now] = [before, dump(shell)].map((state) => state.split('\n'));
    const at = [...old, ''].findIndex((line, index) => line !== (now[index] ?? ''));
    if (at >= 0) throw new Error(`a subshell left a change: ${old[at]} became ${now[at]}`);
  });
}

/** `share` is a target's part of every hundred inputs. Its `check` throws where it finds a fault. */
export const TARGETS = {
  parser: { share: 30, seeds: 'scripts', check: parser },
  pattern: { share: 15, seeds: 'patterns', check: pattern },
  arithmetic: {
    share: 20,
    seeds: 'expressions',
    check: (text) => withShell((shell) => resultOf(() => shell.arithmetic(text))),
  },
  word: {
    share: 20,
    seeds: 'words',
    check: (text) => withShell((shell) => resultOf(() => shell.expand(text))),
  },
  script: { share: 14, seeds: 'scripts', check: script },
  subshell: { share: 1, seeds: 'scripts', check: subshell },
};
