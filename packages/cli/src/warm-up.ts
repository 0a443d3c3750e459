import { createShell, type RunResult } from '@zshkit/shell';

const TYPICAL_SCRIPT = `
emulate -L zsh; setopt extendedglob
typeset -A table=(key value); typeset -i count=0; list=(one two {1..3} "a b" $'\\t')
visit() { local word=$1; shift; table[$word]+=\${word:u}; (( count += $#word * 2 )); return 0 }
for word in "\${list[@]}"; do visit "$word" $@; done
for ((i = 0; i < 2; i++)); do [[ $i -lt 1 && -n $list[1] || $word == (a|b)* ]] && continue; done
while true; do case $word in (*.txt|[a-z]##) : ;; *) break ;; esac; done
if [ "$count" != 0 ]; then echo "\${word:-none} \${word#*e} \${word%%e*} \${word//e/E} $((count % 3))"; fi
text=$(printf '%s %d\\n' \${(j:,:)\${(ou)list}} 1); print -rl -- \${(s:,:)text} \${(kv)table} \${text[1,2]} $list:t
print one | read -r line; read line <<< two; { eval 'unset line' } always { (export line=x) } >&2
`;

/** Runs what most scripts use, with no host, so that the code cache holds it compiled. */
export function warmUp(): RunResult {
  return createShell().run(TYPICAL_SCRIPT);
}
