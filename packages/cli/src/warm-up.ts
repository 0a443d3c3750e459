import { shippedModules } from './modules';

/** What most scripts use. It touches nothing outside the shell. */
const TYPICAL_SCRIPT = `
emulate -L zsh; setopt extendedglob
typeset -A table=(key value); typeset -i count=0; list=(one two {1..3} "a b" $'\\t')
visit() { local word=$1; shift; table[$word]+=\${word:u}; (( count += $#word * 2 )); return 0 }
for word in "\${list[@]}"; do visit "$word" $@; list+=($word); done
for ((i = 0; i < 2; i++)); do [[ $i -lt 1 && -n $list[1] || $word == (a|b)* ]] && continue; done
while true; do case $word in (*.txt|[a-z]##) : ;; *) break ;; esac; done
if [ "$count" != 0 ]; then text=$(echo "\${word:-none} \${word#*e} \${word%%e*} \${word//e/E} $((count % 3))"); fi
text=$(printf '%s %d\\n' \${(j:,:)\${(ou)list}} 1; print -rl -- \${(s:,:)text} \${(kv)table} \${text[1,2]} $list:t)
print one | read -r line; read line <<< two; { eval 'unset line' } always { (export line=x) }
zstyle ':a:*' style value; zstyle -s :a:b style text; set -- -v; zparseopts -D v=list; zformat -f text %a a:b
(( $+functions[visit] )) && [[ key=12 =~ '^([a-z]+)=([0-9]*|none)$' ]]
`;

/** `run` takes a command line. Every shipped module is loaded too, so that each gets a code cache. */
export function runTypicalScript(run: (words: string[]) => number): number {
  for (const load of Object.values(shippedModules)) load();
  return run(['-fec', TYPICAL_SCRIPT]);
}
