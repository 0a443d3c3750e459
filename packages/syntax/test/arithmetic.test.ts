import { parseArithmetic } from '@zshkit/syntax';

/** The text of each operation, outermost first, taken by its span. */
function operations(text, options) {
  const visit = (node) =>
    node.type === 'MathBinary'
      ? [text.slice(node.span.start, node.span.end), ...visit(node.left), ...visit(node.right)]
      : [];
  return visit(parseArithmetic(text, options).body);
}

test('the two orders of precedence group differently', () => {
  expect(operations('a + b << c')).toEqual(['a + b << c', 'b << c']);
  expect(operations('a + b << c', { cPrecedences: true })).toEqual(['a + b << c', 'a + b']);
});

test('a span takes in the parentheses at its edges', () => {
  expect(operations('(a + b) * (c)')).toEqual(['(a + b) * (c)', '(a + b)']);
});

test('an assignment names its target, subscript and format', () => {
  expect(parseArithmetic('[##16_4] list[i + 1] += 2').body).toMatchObject({
    type: 'MathAssignment',
    operator: '+',
    target: { name: 'list', subscript: 'i + 1', span: { start: 9, end: 20 } },
    format: { base: 16, prefix: false, group: 4 },
  });
});

test('a mistake is a node with its place', () => {
  expect(parseArithmetic('1 + * 2').body).toMatchObject({
    type: 'MathError',
    message: "bad math expression: operand expected at `* 2'",
    span: { start: 4, end: 5 },
  });
});

test('blank text has no body', () => {
  expect(parseArithmetic(' \n').body).toBeUndefined();
});
