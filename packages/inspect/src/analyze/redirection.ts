import type { Redirection, RedirectionOperator } from '@zshkit/syntax';
import type { FileUse } from './analysis';
import { argumentOf, fixedArgument } from './argument';
import { evaluateText } from './arithmetic';
import { writeNamed } from './assignment';
import type { Scan } from './scan';
import { visitParts, visitWord } from './words';

function accessOf(operator: RedirectionOperator): FileUse['access'] {
  if (operator.startsWith('<')) return operator === '<>' ? 'read-write' : 'read';
  return operator.includes('>>') ? 'append' : 'write';
}

/** `{name}>file` puts a new descriptor into an integer, and `{name}>&-` evaluates the name to close it. */
function visitNamedDescriptor(scan: Scan, { span }: Redirection, name: string, mayClose: boolean): void {
  scan.facts.add('number', name);
  writeNamed(scan, fixedArgument(span, name), { value: 'number' });
  if (mayClose) evaluateText(scan, span, name);
}

export function visitRedirection(scan: Scan, node: Redirection): void {
  const { operator, descriptor, target, hereDocument } = node;
  const { text } = argumentOf(scan, target);
  const duplicates = operator === '<&' || operator === '>&';
  if (typeof descriptor === 'string')
    visitNamedDescriptor(scan, node, descriptor, duplicates && (text ?? '-') === '-');
  if (operator === '<<' || operator === '<<-') {
    visitParts(scan, hereDocument?.parts ?? []);
    return;
  }
  visitWord(scan, target, operator === '<<<' ? 'single' : 'words');
  const isProcess = target.parts.length === 1 && target.parts[0]?.type === 'ProcessSubstitution';
  const isDescriptor = operator === '<&' || (duplicates && /^(?:\d+|[-p])$/.test(text ?? ''));
  if (operator !== '<<<' && !isProcess && !isDescriptor)
    scan.file(target.span, text ?? null, accessOf(operator));
}
