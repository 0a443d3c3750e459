import { expand, script } from '@zshkit/core';
import { createShell } from '@zshkit/shell';
import fc from 'fast-check';

const PIECES = [
  ...' \t\n\0\\\'"`$(){}[]<>|&;#*?~=%!^:,/-aé😀\x85\udcff',
  '$(print X)',
  '\nEND\n',
  '\\x41',
  '..',
  '\ue0000\ue001',
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 }).map((pieces) => pieces.join(''));
const SETUPS = [
  '',
  'setopt rcquotes globsubst shwordsplit extendedglob rcexpandparam',
  'emulate ksh',
  "alias -g a='; exit'",
];

/** Each prints its value between angle brackets. */
const PLACES: Record<string, (value: string) => string> = {
  'a word': (value) => script`printf '<%s>' ${value}`,
  'a part of a word': (value) => script`x=\<; print -rn -- $x${value}\>`,
  'single quotes': (value) => script`print -rn -- '<${value}>'`,
  'double quotes': (value) => script`x='<'; print -rn -- "$x${value}>"`,
  'dollar quotes': (value) => script`print -rn -- $'\x3c${value}>'`,
  'an assignment': (value) => script`x=${value}; print -rn -- "<$x>"`,
  'a substitution': (value) => script`print -rn -- "$(print -r -- "<${value}>")"`,
  backquotes: (value) => script`print -rn -- "\`print -r -- '<'${value}'>'\`"`,
  'a default': (value) => script`print -rn -- "<\${unset:-${value}}>"`,
  'a replacement': (value) => script`x='<_>'; print -rn -- "\${x/_/${value}}"`,
  'a pattern in quotes': (value) => script`x=${value}'<'${value}'>'; print -rn -- "\${x#${value}}"`,
  'a case': (value) => script`case _${value} in (_${value}) print -rn -- "<${value}>";; esac`,
  'a condition': (value) =>
    script`[[ ${value} == ${value} && _${value} != ${value} ]] && print -rn -- "<${value}>"`,
  'a here-document': (value) => script`read -rd $'\1' x <<END
<${value}>
END
print -rn -- "$x"`,
  'a comment': (value) => script`print -rn -- "<${value}>" # ${value}`,
};

test.each(Object.entries(PLACES))('any text is data in %s', (_, write) => {
  const check = (value: string, setup: string) => {
    const result = createShell().run(`${setup}\n${write(value)}`);
    expect(result).toEqual({ status: 0, stdout: `<${value}>`, stderr: '' });
  };
  fc.assert(fc.property(texts, fc.constantFrom(...SETUPS), check), { seed: 8, numRuns: 60 });
});

test('a value is no reserved word, alias, assignment or descriptor', () => {
  const run = (value: string) => createShell().run(`alias ll=true\n${script`${value}>&2`}`).stderr;
  for (const value of ['if', 'll', 'x=1', '1'])
    expect(run(value)).toBe(`zsh:2: command not found: ${value}\n`);
});

test('a list is as many words', () => {
  expect(expand(script`do ${['a b', '', 3]} ${[]} ${'*'}`)).toEqual(['do', 'a b', '', '3', '*']);
});

test('numbers stand in arithmetic and subscripts', () => {
  const text = script`a=(x y z); print $(( 1-${-2} * ${10n} )) $a[${-1}] \${a:${1}:${'1'}}; (( ${1.5} > 1 ))`;
  expect(createShell().run(text)).toEqual({ status: 0, stdout: '21 z y\n', stderr: '' });
});

test('text stands in a subscript that searches for it exactly', () => {
  expect(expand(script`$a[(ie)${'*]'}]`, { params: { a: ['x]', '*]'] } })).toEqual(['2']);
});

test('a here-document with a quoted delimiter takes what reads back', () => {
  const write = (value: string) => script`read -r x <<'END'
${value}
END
print -r -- $x`;
  expect(createShell().run(write('$(a) \\')).stdout).toBe('$(a) \\\n');
  expect(() => write('x\nEND\nexit')).toThrow('would not stay inside its here-document');
});

const code = 'a[$(exit)]';

test.each<[string, () => string]>([
  ['must be a number', () => script`print $(( ${code} ))`],
  ['must be a number', () => script`(( x = "${code}" ))`],
  ['must be a number', () => script`for (( ; ${code}; )) :`],
  ['must be a number', () => script`repeat ${code} :`],
  ['must be a number', () => script`[[ 1 -eq "${code}" ]]`],
  ['must be a number', () => script`print $a[${code}]`],
  ['must be a number', () => script`a[${code}]=1`],
  ['must be a number', () => script`a=([${code}]=1)`],
  ['must be a number', () => script`print \${a:1:${code}}`],
  ['glob qualifier', () => script`print *(${'e:exit:'})`],
  ['glob qualifier', () => script`print *(e:"${'exit'}":)`],
  ['glob qualifier', () => script`[[ -n *(#q${'e:exit:'}) ]]`],
  ['must be a number', () => script`print $a[(ie)x,${code}]`],
  ['a range', () => script`print {${'1..9'}}`],
  ['unquoted $', () => script`print $${'HOME'}`],
  ['unquoted $', () => script`print "$${'HOME'}"`],
  ['in a name or a flag', () => script`print \${${'HOME'}}`],
  ['in a name or a flag', () => script`print \${(j:${','}:)a}`],
  ['in a modifier', () => script`print \${a:s/x/${'y'}/}`],
  ['delimiter', () => script`cat <<${'END'}`],
  ['is a list', () => script`x=${['a', 'exit']}`],
  ['is a list', () => script`print "${['a']}"`],
  ['backslash', () => script(Object.assign([], { raw: ['print \\', ''] }), 'x')],
  ['backslash', () => script(Object.assign([], { raw: ['print "\\', '"'] }), 'x')],
  ['unmatched "', () => script`print "${'x'}`],
  ['no string', () => script`print ${undefined as never}`],
  ['no string', () => script`print ${NaN}`],
])('refusal %#: %s', (message, write) => {
  expect(write).toThrow(message);
});
