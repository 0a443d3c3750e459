import { type Input, USUAL_MODULES } from './input';

export interface Example extends Input {
  readonly title: string;
}

const using = (...names: string[]): string[] => [...names, ...USUAL_MODULES].sort();
const lines = (...texts: string[]): string => texts.join('\n');

export const examples: readonly Example[] = [
  {
    title: 'Split, sort and join',
    script: lines(
      '# Which shells do these accounts use?',
      "shells='zsh:bash::zsh:fish'",
      '',
      'print -r -- ${(j:, :)${(uo)${(s.:.)shells}}}',
      '',
      'for shell in ${(u)${(s.:.)shells}}; do',
      '  print -r -- "${(r:6:)shell} ${#shell} letters"',
      'done > report.txt',
      '',
      'cat report.txt',
    ),
    word: '${(j:, :)${(uo)${(s.:.)shells}}}',
    modules: using(),
  },
  {
    title: 'A letter or a word?',
    script: lines(
      'a=(alpha beta)',
      '',
      'print -r -- "${(@)${a}[1]}"',
      'print -r -- "${${(@)a}[1]}"  # Explain this one next.',
    ),
    word: '"${(@)${a}[1]}"',
    modules: using(),
  },
  {
    title: 'Where the empty field went',
    script: lines(
      "line='ada::1000'",
      '',
      'fields=(${(s.:.)line});    typeset -p fields',
      'fields=("${(@s.:.)line}"); typeset -p fields',
    ),
    word: '${(s.:.)line}',
    modules: using(),
  },
  {
    title: 'Braces, tildes and files',
    script: lines(
      'dirs=(src docs)',
      '',
      '# Plain files; empty ones; bare names.',
      'print -rl -- **/*(.)',
      'print -r -- empty: **/*(.L0)',
      'print -r -- src/**/*.ts(:t:r)',
    ),
    word: '~/project/${^dirs}/**/*.{ts,md}(N)',
    modules: using(),
  },
  {
    title: 'Where data becomes code',
    script: lines(
      '# None of these lines looks as if it runs a command.',
      "input='x[$(print -u2 surprise; print 1)]'",
      'x=(1)',
      '',
      '(( input > 0 ))',
      'print -r -- ${(P)input}',
      "print -r -- *.md(e:'cat $REPLY':)",
    ),
    word: '${(P)input}',
    modules: using(),
  },
  {
    title: 'Well-known traps',
    script: lines(
      "image=nginx list='a b c'",
      '',
      'print -r -- $image:latest',
      'for item in $list; do print -r -- "<$item>"; done',
      '',
      'show() { local path=notes.txt; cat $path }',
      'show',
      '',
      'status=1',
    ),
    word: '$image:latest',
    modules: using(),
  },
  {
    title: 'Private and persistent locals',
    script: lines(
      'count() {',
      '  persistent -i calls=0',
      '  private secret=hidden',
      '  print "call $(( ++calls )), secret: $(peek)"',
      '}',
      'peek() { print ${secret:-out of reach} }',
      '',
      'count; count; count',
    ),
    word: '${(k)functions}',
    modules: using('zsh/param/persistent', 'zsh/param/private'),
  },
  {
    title: 'Disciplines from ksh93',
    script: lines(
      'celsius=21',
      '',
      'function fahrenheit.get {',
      '  .sh.value=$(( celsius * 9 / 5 + 32 ))',
      '}',
      '',
      'print "$celsius C is $fahrenheit F"',
      'celsius=100',
      'print "$celsius C is $fahrenheit F"',
    ),
    word: '${(l:5::0:)fahrenheit}',
    modules: using('zsh/ksh93'),
  },
  {
    title: 'JSON',
    script: lines(
      'zjson parse tags <<< \'["shell", "zsh", "two words"]\'',
      '',
      'tags+=(typescript)',
      'zjson print tags',
    ),
    word: '${(C)tags[2,-1]}',
    modules: using('zsh/param/json'),
  },
  {
    title: 'Mathematics and dates',
    script: lines(
      "printf 'The diagonal is %.4f\\n' $(( sqrt(2) ))",
      '',
      "TZ=UTC strftime '%A %d %B %Y' 1000000000",
    ),
    word: '$(( int(hypot(3, 4)) ))',
    modules: using('zsh/datetime', 'zsh/mathfunc'),
  },
  {
    title: 'An endless loop',
    script: lines(
      '# The shell stops it after two seconds, and the page never waits.',
      'while true; do (( turns++ )); done',
    ),
    word: '$turns',
    modules: using(),
  },
];
