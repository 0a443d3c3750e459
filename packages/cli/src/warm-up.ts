// What these scripts run is compiled by V8, and so goes into the code caches. They touch nothing outside the shell.
import { encodeText, type FileSystem, type Host, type Stream } from '@zshkit/core';
import { shippedModules } from './modules';

/** Each function in the command's cache slows every start a little, so this has only what most scripts use. */
const TYPICAL_SCRIPT = `# A comment.
typeset -A table; typeset -i count=0; list=(one "a b")
function visit { local word=\${1:-none}; table[$word]=x; (( count += $#word * 2 )); return 0; }
for word in "\${list[@]}"; do visit "$word" $@; list+=($word); done
for ((i = 0; i < 2; i++)); do [[ $i -lt 1 && -n \${table[one]} || $word == a* ]]; done
while true; do case $word in (*.txt) : ;; *) break ;; esac; done
if [ "$count" = 0 ]; then :; else text=$(word=; echo "\${word#*e} \${word//e/E} $((count % 3))"); fi
print -r -- "$text" \${#list[@]}
`;

const SCRIPT_WITH_MODULES = `
zstyle ':a:*' style value; zstyle -s :a:b style text; set -- -v; zparseopts -D v=list; zformat -f text %a a:b
f() { : }; (( $+functions[f] )) && [[ key=12 =~ '^([a-z]+)=([0-9]*|none)$' ]]
`;

/** It gives `text` to its first reader, and drops what is written. */
function streamOf(text: string): Stream {
  let bytes = encodeText(text);
  const read = (buffer: Uint8Array): number => {
    const part = bytes.subarray(0, buffer.length);
    buffer.set(part);
    bytes = bytes.subarray(part.length);
    return part.length;
  };
  return { read, write: ({ length }) => length, close: () => undefined, status: () => undefined };
}

type Run = (host: Host, words: string[]) => number;

/** `run` takes a command line. `saveMain` is called before anything that few scripts need has run. */
export function runWarmUp({ modules, files }: Host, run: Run, saveMain: () => void): number {
  const host: Host = {
    modules,
    environment: new Map([['LANG', 'C.UTF-8']]),
    streams: new Map([0, 1, 2].map((fd) => [fd, streamOf('')])),
    files: { ...(files as FileSystem), open: () => streamOf(TYPICAL_SCRIPT) },
  };
  const status = run(host, ['-e', 'typical']) || run(host, ['-fc', ':']);
  saveMain();
  for (const load of Object.values(shippedModules)) load();
  return status || run(host, ['-fec', SCRIPT_WITH_MODULES]);
}
