import { CommandReader, parse, print, walk, ZshSyntaxError } from '@zshkit/syntax';

const listed = (source, options?) => print(parse(source, options), { indent: ' ' });

function failure(source, options?) {
  try {
    parse(source, options);
  } catch (error) {
    if (error instanceof ZshSyntaxError) return error;
    throw error;
  }
  throw new Error(`accepted: ${source}`);
}

describe('lists as zsh does', () => {
  test.each([
    ['! a | b |& c && coproc d || e &', '! a | b 2>&1 | c && coproc d || e &'],
    ['a &! b', 'a &|\nb'],
    ['x=1 y=( a\nb ) z[1]+=c', 'x=1 y=(a b) z[1]+=c '],
    ['typeset a=1 b=(x y) c', 'typeset a=1 b=(x y) c '],
    ['>a b 2>&1 1>!c >>&d {fd}<e <<<f', 'b > a 2>&1 >| c &>> d {fd}< e <<< f'],
    [
      'if [[ a ]] { b } elif ((c)) { d } else { e }',
      'if [[ -n a ]]\nthen\n b\nelif ((c))\nthen\n d\nelse\n e\nfi',
    ],
    ['for a b (c d) e', 'for a b in c d\ndo\n e\ndone'],
    ['foreach a (b) c; end', 'for a in b\ndo\n c\ndone'],
    ['for (( i=0; i<1 ;i++ )) x', 'for ((i=0; i<1 ; i++ )) do\n x\ndone'],
    ['until a; b; do c; done', 'until a\n b\ndo\n c\ndone'],
    ['repeat 3 a', 'repeat 3\ndo\n a\ndone'],
    ['select a in b; do c; d; done', 'select a in b\ndo\nc\n d\ndone'],
    [
      'case x { a|b) c;; ( d | e ) ;& (f|g)h) i;| }',
      'case x in\n (a | b) c ;;\n (d|e)  ;&\n ((f|g)h) i ;|\nesac',
    ],
    ['{a} always {b}', '{\n a\n} always {\n b\n}'],
    ['f() a', 'f () {\n a\n}'],
    ['a b() { c } >d', 'function a b {\n c\n} > d'],
    ['function { a } b c', '() {\n a\n} b c'],
    ['[[ a && ! (b || c < d) || -f e ]]', '[[ ( -n a && ! ( -n b || c < d ) ) || -f e ]]'],
    ["cat <<A <<-'B' | x\n$a\nA\n\tb\n\tB\ny", "cat <<A <<'B' | x\n$a\nA\nb\nB\ny"],
    ['a "b\\\nc" d\\\ne \'f\\\ng\'', 'a "bc" de \'f\\\ng\''],
    ['((a) | b)', '(\n (\n  a\n ) | b\n)'],
  ])('%j', (source, listing) => {
    expect(listed(source)).toBe(listing);
  });

  test('on one line', () => {
    const line = print(parse('if a; then b; else c; fi; case x in a|b) c;d;; esac'), { style: 'line' });
    expect(line).toBe('if a; then; b; else; c; fi; case x in (a | b) c; d ;; esac');
  });
});

describe('refuses as zsh does', () => {
  test.each([
    ['if true;\n:\nfi', "parse error near `fi'", 3, false],
    ['[[\n', "parse error near `\\n'", 2, true],
    ['a |', "parse error near `|'", 1, true],
    ['a=1 &', "parse error near `&'", 1, false],
    ['a\nb "c\nd', 'unmatched "', 3, true],
    ['a ${b', 'closing brace expected', 1, true],
    ['a $(b', "parse error near `$(b'", 1, true],
    ['[[ a b ]]', 'parse error: condition expected: a', 1, false],
    ['[[ a b c ]]', 'condition expected: b', 1, false],
    ['(a) 123456789012345678901', "parse error near `12345678901234567890...'", 1, false],
  ])('%j', (source, message, line, incomplete) => {
    expect(failure(source)).toMatchObject({ message, line, incomplete });
  });
});

describe('options', () => {
  test.each([
    ['for a in b; c', { shortLoops: false }, "parse error near `c'"],
    ['a b() { c }', { multiFuncDef: false }, "parse error near `()'"],
    ['echo a(b)', { shGlob: true }, "parse error near `('"],
    ['{ a }', { ignoreCloseBraces: true }, "parse error near `}'"],
    ['echo "a\nb"', { cshJunkieQuotes: true }, 'unmatched "'],
  ])('%j is refused only under %j', (source, options, message) => {
    expect(parse(source).sublists).toHaveLength(1);
    expect(failure(source, { options }).message).toBe(message);
  });

  test.each([
    ['repeat 2 a', { shortLoops: false, shortRepeat: true }, 'repeat 2\ndo\n a\ndone'],
    ['for a in b; c; d; end', { cshJunkieLoops: true }, 'for a in b\ndo\n c\n d\ndone'],
    ['echo @(a|b)', { shGlob: true, kshGlob: true }, 'echo @(a|b)'],
    ['echo }', { ignoreBraces: true }, 'echo }'],
  ])('%j under %j', (source, options, listing) => {
    expect(listed(source, { options })).toBe(listing);
  });

  test('comments can be off', () => {
    expect([listed('a #b'), listed('a #b', { comments: false })]).toEqual(['a', 'a #b']);
  });

  test('reserved words can be disabled and added', () => {
    const words = new Map([
      ['{', 'standard'],
      ['}', 'standard'],
      ['space', 'block'],
      ['mine', 'declaration'],
    ]);
    const tree = parse('space n { mine a=(b); if }', { reservedWord: (name) => words.get(name) });
    expect(print(tree, { indent: ' ' })).toBe('space n {\n mine a=(b) \n if\n}');
  });
});

describe('aliases', () => {
  const aliases = new Map([
    ['ls', { text: 'ls -F' }],
    ['run', { text: 'env ' }],
    ['begin', { text: '{' }],
    ['two', { text: 'a\nb' }],
    ['G', { text: '| grep', global: true }],
    ['!', { text: 'not' }],
  ]);
  const suffixAliases = new Map([['txt', { text: 'less' }]]);

  test.each([
    ['ls ls; \\ls', 'ls -F ls\n\\ls'],
    ['run ls ls', 'env ls -F ls'],
    ['a G b', 'a | grep b'],
    ['a.txt b.txt', 'less a.txt b.txt'],
    ['a $(begin b })', 'a $(begin b })'],
    ['! a', 'not a'],
  ])('%j', (source, listing) => {
    expect(listed(source, { aliases, suffixAliases })).toBe(listing);
  });

  test('POSIX_ALIASES spares reserved words', () => {
    expect(listed('! a', { aliases, options: { posixAliases: true } })).toBe('! a');
  });

  test('name a function only under ALIAS_FUNC_DEF', () => {
    expect(failure('ls() a', { aliases }).message).toBe("defining function based on alias `ls'");
    expect(listed('ls() a', { aliases, options: { aliasFuncDef: true } })).toBe('function ls -F {\n a\n}');
  });

  test('leave spans pointing at the source, and have their own newlines counted as zsh does', () => {
    const source = 'x\ntwo y\nz';
    const found = [];
    walk(parse(source, { aliases }), (node) => {
      if (node.type === 'SimpleCommand')
        found.push([source.slice(node.span.start, node.span.end), node.line]);
    });
    expect(found).toEqual([
      ['x', 1],
      ['two', 2],
      ['two y', 3],
      ['z', 4],
    ]);
  });
});

describe('CommandReader', () => {
  test('asks for no line before it needs it', () => {
    const lines = ['a; b\n', '\n', 'if c\n', 'then cat <<E; fi\n', 'text\n', 'E\n', 'd\n'];
    const reader = new CommandReader(() => lines.shift());
    expect([reader.next().sublists.length, lines.length]).toEqual([2, 6]);
    expect([reader.next().sublists[0].line, lines.length]).toEqual([3, 1]);
    expect(reader.next().sublists[0]).toMatchObject({ line: 7, span: { start: 35, end: 36 } });
    expect(reader.next()).toBeUndefined();
  });

  test('reads each line under the settings of that moment', () => {
    const aliases = new Map();
    const reader = new CommandReader('a\na\n', () => ({ aliases }));
    expect(print(reader.next())).toBe('a');
    aliases.set('a', { text: 'b' });
    expect(print(reader.next())).toBe('b');
  });

  test('goes on after an error', () => {
    const reader = new CommandReader('a; fi; b\nc\n');
    expect(() => reader.next()).toThrow("parse error near `fi'");
    expect(print(reader.next())).toBe('c');
  });
});
