import {
  parseModifiers,
  parseQuotedText,
  parseReference,
  parseWords,
  splitShellWords,
  walk,
} from '@zshkit/syntax';

/** Shows quoted text in angle brackets, and other parts by their type. */
const sketch = (parts) =>
  parts
    .map((part) => {
      if (part.type === 'Literal') return part.text;
      if (part.type === 'Quoted') return `<${part.text}>`;
      return part.type === 'DoubleQuoted' ? `<${sketch(part.parts)}>` : `[${part.type}]`;
    })
    .join('');

function firstPart(source, options?) {
  const [part] = parseWords(source, options)[0].parts;
  return part.type === 'DoubleQuoted' ? part.parts[0] : part;
}

describe('quoting in effect', () => {
  test.each([
    [String.raw`${'$'}{u:-'a'\b"c"}`, 'word', '<a><b><c>'],
    [String.raw`"${'$'}{u:-'a'\b"c"\}}"`, 'word', String.raw`'a'\b<c><}>`],
    [String.raw`"${'$'}{u#'a'\b*}"`, 'pattern', '<a><b>*'],
    [String.raw`"${'$'}{u/\//\/'a'}"`, 'pattern', '</>'],
    [String.raw`"${'$'}{u/\//\/'a'}"`, 'replacement', String.raw`\/'a'`],
    ["${u/'/'/x}", 'pattern', '</>'],
  ])('%s: %s', (source, field, expected) => {
    expect(sketch(firstPart(source).operator[field])).toBe(expected);
  });

  test.each([
    [String.raw`$h[a\]\*\\"b"]`, String.raw`a<]>\*\"b"`],
    [String.raw`$h[a\"]`, String.raw`a\"`],
    [String.raw`"$h[a\"]"`, 'a<">'],
    ['"$h["a"]"', '"a"'],
  ])('the subscript of %s', (source, expected) => {
    expect(sketch(firstPart(source).subscripts[0].whole.parts)).toBe(expected);
  });

  test('RC_QUOTES', () => {
    expect(firstPart("'a''b'", { options: { rcQuotes: true } }).text).toBe("a'b");
  });

  test('text keeps its quotes', () => {
    expect(sketch(parseQuotedText(String.raw`'a' \"\$ $b`))).toBe(String.raw`'a' \"<$> [ParameterExpansion]`);
  });
});

describe('parameter expansion', () => {
  test('has flags, prefixes, a subject, subscripts and modifiers', () => {
    expect(firstPart('${(q-l:3::x:j{,})^#${a}[(r)b,2]:h2:gs/c/d/}')).toMatchObject({
      flags: [{ name: 'q-' }, { name: 'l', args: ['3', 'x'] }, { name: 'j', args: [','] }],
      prefixes: [{ name: '^' }, { name: '#' }],
      subject: { type: 'NestedSubstitution', part: { subject: { name: 'a' } } },
      subscripts: [{ raw: '(r)b,2', range: [{ flags: [{ name: 'r' }] }, { parts: [{ text: '2' }] }] }],
      modifiers: [
        { name: 'h', count: 2 },
        { name: 's', global: true },
      ],
    });
  });

  test.each([
    ['${#}', '#', []],
    ['${##}', '#', ['#']],
    ['${##0}', '#', []],
    ['$#*', '*', ['#']],
    ['$12a', '12', []],
    ['${.a.b}', '.a.b', []],
    ['$a.b', 'a', []],
    ['$été', 'été', []],
  ])('%s names %s', (source, name, prefixes) => {
    expect(firstPart(source)).toMatchObject({
      subject: { name },
      prefixes: prefixes.map((name) => ({ name })),
    });
  });

  test.each([
    ['${a b}', 'bad substitution'],
    ['${.a.b.c}', 'bad substitution'],
    ['${a:z}', "unrecognized modifier `z'"],
    ['${a:ux}', 'unrecognized modifier'],
    ['${(y)a}', "error in flags near position 4 in '${(y)a}'"],
    ['${a:|b c}', 'not an identifier: b c'],
    ['$a[1', 'invalid subscript'],
  ])('%s fails when it is reached', (source, message) => {
    expect(firstPart(source)).toMatchObject({ type: 'BadSubstitution', message });
  });
});

test.each([
  ['$((a) | b)', { form: 'parentheses', source: '(a) | b' }],
  ['$(case a in b) c;; esac)', { source: 'case a in b) c;; esac' }],
  ['$(\\\n(1))', { type: 'ArithmeticExpansion' }],
  ['`a \\`b\\``', { form: 'backquotes', source: 'a `b`' }],
  ['`fi`', { error: "parse error near `fi'" }],
  ['${|a}', { form: 'reply', source: 'a' }],
  ['"${ a {b} }"', { form: 'output', source: ' a {b} ' }],
  ['${{v} a}', { form: 'named', name: 'v' }],
  ['=(a)', { type: 'ProcessSubstitution', operator: '=' }],
  ['<->(#q.)', { type: 'Literal', text: '<->(#q.)' }],
])('%j', (source, expected) => {
  expect(firstPart(source)).toMatchObject(expected);
});

test('parseReference', () => {
  expect(parseReference('a[1][b]')).toMatchObject({ name: 'a', subscripts: [{ raw: '1' }, { raw: 'b' }] });
  expect(['', 'a b', 'a[1', 'a[1]b'].map((text) => parseReference(text))).toEqual(Array(4).fill(undefined));
});

test('parseModifiers stops at what is none', () => {
  expect(parseModifiers('x:t:s/a/b/:G:z', 1)).toMatchObject({
    modifiers: [{ name: 't' }, { name: 's', global: true }],
    end: 12,
  });
});

test.each([
  [' a  b ', {}, ['a', 'b']],
  ['a=(b c) d; x>y 2>&1', {}, ['a=(', 'b', 'c', ')', 'd', ';', 'x', '>', 'y', '2>&', '1']],
  ['(( 1 + 2 )) && f() $(a b) "x y', {}, ['(( 1 + 2 ))', '&&', 'f', '()', '$(a b)', '"x y']],
  ['for ((a;b;c))', {}, ['for', '((', 'a;', 'b;', 'c', '))']],
  ['a # b c\nd', {}, ['a', '#', 'b', 'c', ';', 'd']],
  ['a # b c\nd', { comments: 'keep' }, ['a', '# b c', ';', 'd']],
  ['a # b c\nd', { comments: 'drop', newlines: true }, ['a', 'd']],
])('splitShellWords(%j, %j)', (text, options, words) => {
  expect(splitShellWords(text, options)).toEqual(words);
});

test('walk reaches each substitution in a subscript once, whatever a comma means', () => {
  const sources = [];
  walk(firstPart('${h[$(a),(s:$(b):)c]}'), (node) => {
    if (node.type === 'CommandSubstitution') sources.push(node.source);
  });
  expect(sources).toEqual(['a', 'b']);
});
