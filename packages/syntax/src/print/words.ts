import { delimiterOf } from '../grammar/here-document';
import type { ArrayValue, Assignment, Condition, KeyedElement, Redirection, Word } from '../tree';
import type { Writer } from './writer';

export function wordsText(words: readonly (Word | Assignment | KeyedElement)[]): string {
  return words.map(wordText).join(' ');
}

export function wordText(node: Word | Assignment | KeyedElement | ArrayValue): string {
  if (node.type === 'Word') return node.raw;
  if (node.type === 'ArrayValue') return `(${wordsText(node.elements)})`;
  const target =
    node.type === 'KeyedElement'
      ? `[${node.key.raw}]`
      : node.name.raw + (node.subscript ? `[${node.subscript.raw}]` : '');
  return `${target}${node.append ? '+=' : '='}${wordText(node.value)}`;
}

export function conditionText(node: Condition): string {
  if (node.type === 'Negation') return `! ${groupedText(node.operand, node.operand.type !== 'Test')}`;
  if (node.type === 'Junction') {
    const texts = node.operands.map((operand) =>
      groupedText(operand, operand.type === 'Junction' && operand.operator !== node.operator),
    );
    return texts.join(` ${node.operator} `);
  }
  const words = node.operands.map(wordText);
  words.splice(node.infix ? 1 : 0, 0, node.operator);
  return words.join(' ');
}

function groupedText(node: Condition, grouped: boolean): string {
  return grouped ? `( ${conditionText(node)} )` : conditionText(node);
}

export function writeRedirection(
  out: Writer,
  { operator, descriptor, target, hereDocument }: Redirection,
): void {
  if (typeof descriptor === 'string') out.write(`{${descriptor}}`);
  else if (descriptor !== undefined && descriptor !== (operator.startsWith('<') ? 0 : 1))
    out.write(String(descriptor));
  if (hereDocument) {
    out.write(`<<${target.raw}`);
    out.hold(hereDocument.raw + delimiterOf(target.raw));
  } else {
    out.write(`${operator}${operator.endsWith('&') ? '' : ' '}${target.raw}`);
  }
}
