import { analyze, formatAnalysis } from '@zshkit/inspect';

const commands = (script, options?) =>
  analyze(script, options).commands.map(({ kind, name }) => (name ? `${kind} ${name}` : kind));
const flags = (script) => analyze(script).flags.map(({ kind }) => kind);
const textOf = (script, { span }) => script.slice(span.start, span.end);

test.each([
  'git status',
  'node -e "f=(x)=>x"',
  `awk '{ print $(NF) }' "$file" | sort -u >out 2>&1`,
  'ls -l **/*.ts(.om[1,3]) (a|b).c ~/src',
  'echo $HOME ${name:-none} ${#list} "${(j:,:)list}" $list[1] $list[(r)$x] ${file:t:r}',
  'emulate -L zsh; set -euo pipefail; setopt extended_glob no_nomatch',
  'for ((i = 0; i < 3; i++)) print -r -- $list[i]',
  'for i in 0 {1..$#list}; do echo $(( i * 2 )); done',
  'f() { local ret=0 n; make || ret=$?; (( n++ )); return $ret }',
  'typeset -A seen; seen[$1]=1; echo $seen[$2]',
  '(( $+commands[git] && $# > 1 ))',
  `[ -f "$file" ] && [ "$a" = "$b" ] && printf '%s %d\\n' "$a" 3`,
  'while IFS= read -r line; do print -r -- $line; done <list',
  'export EDITOR=vi "PAGER=$pager"; stat $file; set -A list $words',
  "cat <<'E'\n$(not run)\nE",
])('%s raises no flag', (script) => {
  expect(analyze(script).flags).toEqual([]);
  expect(commands(script)).not.toContain('unknown');
});

test.each(
  [
    ['$(a)', 'command-substitution'],
    ['<(a)', 'process-substitution'],
    ['${(e)x}', 're-evaluation'],
    ['${(%%)x}', 'prompt-expansion'],
    ['*(e:a:)', 'glob-qualifier'],
    ['*(+a)', 'glob-qualifier'],
    ['*(oe:a:)', 'glob-qualifier'],
    ['${x:s/a/*(+b)/}', 'glob-qualifier'],
    ['${~x}', 'pattern'],
    ['$((x))', 'arithmetic'],
    ['[x]', 'subscript', 'echo $a[x]'],
    ['${(P)x}', 'indirection'],
    ['~[name]', 'dynamic-directory'],
    ['eval $x', 'eval', 'eval $x'],
    ['. lib', 'source', '. lib'],
    ["'a'", 'trap', "trap 'a' INT"],
    ['alias a=b', 'alias', 'alias a=b'],
    ['functions[f]=a', 'command-lookup', 'functions[f]=a'],
    ['path+=(.)', 'command-lookup', 'path+=(.)'],
    ['globsubst', 'option', 'setopt globsubst'],
  ].map(([part, kind, script]) => [part, kind, script ?? `echo ${part}`]),
)('%s is flagged as %s', (part, kind, script) => {
  const [flag, ...others] = analyze(script).flags;
  expect([flag.kind, others]).toEqual([kind, []]);
  expect(textOf(script, flag)).toBe(kind === 'subscript' ? 'x' : part);
});

test('commands are named through quotes, modifiers, strings and null commands', () => {
  expect(
    commands(
      `\\git; noglob command echo; exec -a x env; eval 'a | b'; : *(e:c:); <in; >out; : $(<in); command -v d`,
    ),
  ).toEqual([
    'external git',
    'external echo',
    'external env',
    'builtin eval',
    'external a',
    'external b',
    'builtin :',
    'external c',
    'external more',
    'external cat',
    'builtin :',
  ]);
  expect(analyze('git commit -m "a b" $x *').commands[0].args).toEqual(['commit', '-m', 'a b', null, null]);
});

test('a name is a function only where it is sure to be one', () => {
  expect(commands('f() { a }; f')).toEqual(['external a', 'function f']);
  expect(commands('f; f() { }')).toEqual(['external f']);
  expect(commands('[[ -n $x ]] && f() { }; f')).toEqual(['external f']);
});

test('files and parameters', () => {
  const { files, parameters } = analyze(
    'a=$b cmd <in >out 2>>log 3<>both >$c 2>&1 <<<text > >(d); read e; : ${(P)f}',
  );
  expect(files.map(({ access, path }) => [access, path])).toEqual([
    ['read', 'in'],
    ['write', 'out'],
    ['append', 'log'],
    ['read-write', 'both'],
    ['write', null],
  ]);
  expect(parameters.map(({ access, name }) => `${access} ${name}`)).toEqual([
    'write a',
    'read b',
    'read c',
    'write e',
    'read f',
    'read null',
  ]);
});

test.each([
  ['docker pull $image:latest', 'accidental-modifier', 'write ${image}:latest'],
  ['f() { local path }', 'tied-parameter', '$PATH'],
  ['for path in a b; do :; done', 'tied-parameter', '$PATH'],
  ['status=1', 'read-only-status', 'read-only'],
  ['list="a b"; for x in $list; do :; done', 'loop-over-scalar', '${=list}'],
  ['echo $a[0]', 'subscript-zero', 'from 1'],
])('%s gets a note', (script, kind, advice) => {
  expect(analyze(script).notes).toMatchObject([{ kind, message: expect.stringContaining(advice) }]);
});

test('what is meant gets no note', () => {
  expect(
    analyze('list=(a b); for x in $list; echo $x:t ${x}:latest; path=(/bin $path); for y in $@; :').notes,
  ).toEqual([]);
});

test('a syntax error leaves the lines before it, and an unknown command', () => {
  expect(analyze('a\nfi\nb').error).toMatchObject({ line: 2, column: 1, message: "parse error near `fi'" });
  expect(commands('a\nfi\nb')).toEqual(['external a', 'unknown']);
});

test('modules bring their builtins and their syntax', () => {
  expect(flags('stat -A $x f')).toEqual([]);
  expect(flags('zmodload zsh/stat; stat -A "$x" f')).toEqual(['indirection']);
  expect(commands('namespace n { a }', { modules: ['zsh/ksh93'] })).toEqual(['unknown', 'external a']);
  expect(commands('zmodload zsh/ksh93\nnamespace n { a }')).toEqual([
    'builtin zmodload',
    'unknown',
    'external a',
  ]);
});

test('spans are those of the text as it was given, with its byte-order mark and carriage returns', () => {
  const script = '\ufeffone\r\n  two x\r\n';
  expect(
    analyze(script).commands.map((use) => [textOf(script, use), use.name, use.line, use.column]),
  ).toEqual([
    ['one', 'one', 1, 1],
    ['two x', 'two', 2, 3],
  ]);
});

test('a long chain of assignments against the order of the source is still followed', () => {
  const links = Array.from({ length: 3000 }, (_, n) => `v${n}=$v${n + 1}`);
  const zeros = Array.from({ length: 3001 }, (_, n) => `v${n}=0`);
  expect(flags([...zeros, 'while :; do (( v0 ))', ...links, 'v3000=$1; done'].join('\n'))).toEqual([
    'arithmetic',
  ]);
});

test('no name can forge a line of the report', () => {
  expect(formatAnalysis(analyze("$'a\\nb\\e[2J' >log"))).toBe(`Commands
  1:1  external  'a\\nb\\e[2J'

Files
  1:15  write  log

The shell starts no command but those named here.
`);
});
