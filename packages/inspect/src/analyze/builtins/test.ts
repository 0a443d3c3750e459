import type { Argument } from '../argument';
import { evaluateArgument } from '../arithmetic';
import { visitName } from '../assignment';
import type { Scan } from '../scan';
import type { Handler } from './options';

const UNARY = /^-[vt]$/;
const BINARY = /^(?:[=!<>]=?|=~|-(?:eq|ne|lt|gt|le|ge|nt|ot|ef|a|o))$/;

function visitTested(scan: Scan, operator: Argument, operand: Argument): void {
  if (operator.text === undefined && operand.text !== undefined && !/[\p{L}_]/u.test(operand.text)) return;
  if (operator.text === undefined) {
    scan.unknown(
      operator.span,
      'builtin',
      'data may become the operator -v or -t of test, which evaluate; use [[ ]]',
    );
  } else if (operator.text === '-t') {
    evaluateArgument(scan, operand);
  } else {
    const name = visitName(scan, operand, 'read');
    if (name !== undefined) scan.parameter(operand.span, name, 'read');
  }
}

/** `test` finds its operators after expansion, so data can supply one. */
function test(scan: Scan, args: readonly Argument[]): void {
  const [first, second, third] = args;
  if (
    args.length === 3 &&
    first?.count !== 'any' &&
    BINARY.test(second?.text ?? '') &&
    third?.count === 'one'
  )
    return;
  args.forEach((word, at) => {
    if (word.text === undefined ? !/^(?:-[vt]?)?$/.test(word.prefix) : !UNARY.test(word.text)) return;
    if (word.count === 'any') visitTested(scan, word, word);
    for (let next = at + 1, operand; (operand = args[next]); next++) {
      visitTested(scan, word, operand);
      if (operand.count === 'one' || (word.text === undefined && operand.text === undefined)) break;
    }
  });
}

export const tests: Record<string, Handler> = {
  test,
  '[': (scan, args) => test(scan, args.at(-1)?.text === ']' ? args.slice(0, -1) : args),
};
