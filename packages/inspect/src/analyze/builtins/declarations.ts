import type { Assignment, Span } from '@zshkit/syntax';
import { after, type Argument, fixedArgument } from '../argument';
import { evaluate, evaluateText } from '../arithmetic';
import { visitAssignment, visitName, write, writeNamed } from '../assignment';
import type { Scan } from '../scan';
import { TIED_ARRAYS } from '../specials';
import { doubtArguments } from './options';

/** The letters that each name stands for. */
const IMPLIED = new Map(
  Object.entries({
    declare: '',
    typeset: '',
    local: '',
    export: 'gx',
    readonly: 'gr',
    integer: 'i',
    float: 'E',
    private: 'P',
    nameref: 'n',
  }),
);

export const isDeclaration = (name: string): boolean => IMPLIED.has(name);

type Operand = Argument | Assignment;

/** With only these, a declaration does no more than make a parameter and give it its value. */
const PLAIN = /^[AEFagirx]*$/;

export function visitDeclaration(scan: Scan, builtin: string, words: readonly Operand[], span: Span): void {
  const end = words.findIndex((word) => !('count' in word && /^[-+]|^\d+$/.test(word.text ?? '')));
  const options = words
    .slice(0, end < 0 ? undefined : end)
    .map((word) => ('count' in word ? (word.text ?? '') : ''));
  // `+` stays among the letters, so that what it turns off does not count as plain.
  const letters = (IMPLIED.get(builtin) ?? '') + options.join('').replaceAll('-', '');
  const operands = end < 0 ? [] : words.slice(end);
  if (letters.includes('n'))
    scan.unknown(
      span,
      'indirection',
      'a named reference leads to any parameter, and evaluates its subscript',
    );
  if (letters.includes('f') && /[uUkz]/.test(letters))
    scan.unknown(span, 'autoload', 'the body of the function comes from a file');
  if (letters.includes('m') && !letters.includes('f') && !/^(?:[+p]*m[+p]*)$/.test(letters))
    doubtArguments(scan, { span }, `${builtin} -m`);
  for (const operand of operands) visitOperand(scan, operand, letters, builtin);
}

function visitOperand(scan: Scan, operand: Operand, letters: string, builtin: string): void {
  if (!('count' in operand)) {
    declare(scan, operand.span, operand.name.raw, letters, true);
    if (letters.includes('m')) doubtArguments(scan, operand, `${builtin} -m`);
    visitAssignment(scan, operand, letters.includes('A') && PLAIN.test(letters));
    // The subscript is expanded as a part of the name, and then again.
    if (operand.subscript) evaluate(scan, operand.subscript.span, operand.subscript.whole.parts, 'subscript');
    else if (!operand.append) ascertain(scan, operand.name.raw, letters, true);
    if (operand.value.type === 'ArrayValue' && scan.inFunction)
      noteLocal(scan, operand.span, operand.name.raw, letters, operand.value.elements.length === 0);
    return;
  }
  const equals = operand.prefix.indexOf('=');
  if (equals < 0) {
    visitBareName(scan, operand, letters);
  } else if (
    operand.count === 'any' ||
    /[[+]/.test(operand.prefix.slice(0, equals)) ||
    letters.includes('m')
  ) {
    doubtArguments(scan, operand, builtin);
  } else {
    const name = operand.prefix.slice(0, equals);
    declare(scan, operand.span, name, letters, true);
    writeNamed(scan, fixedArgument(operand.span, name), { value: after(operand, equals + 1) });
  }
}

function visitBareName(scan: Scan, operand: Argument, letters: string): void {
  const { span, text } = operand;
  if (text !== undefined && letters.includes('f')) return;
  const name = visitName(scan, operand, letters.includes('p') ? 'read' : 'write');
  if (name === undefined) return;
  declare(scan, span, name, letters, false);
  if (letters.includes('p')) scan.parameter(span, name, 'read');
  else write(scan, span, name, { value: /[aAT]/.test(letters) ? 'array' : 'none' });
  if (isLocal(scan, letters)) noteLocal(scan, span, name, letters, true);
  if (name === text) ascertain(scan, name, letters, false);
}

const isLocal = (scan: Scan, letters: string): boolean => scan.inFunction && !/[gx]/.test(letters);

function noteLocal(scan: Scan, span: Span, name: string, letters: string, isEmpty: boolean): void {
  if (!isEmpty || !TIED_ARRAYS.has(name) || letters.includes('h')) return;
  scan.note(
    span,
    'tied-parameter',
    `${name} is tied to $${name.toUpperCase()}, which this empties; choose another name`,
  );
}

function declare(scan: Scan, span: Span, name: string, letters: string, hasValue: boolean): void {
  const { facts } = scan;
  if (!letters.includes('A') || !PLAIN.test(letters)) facts.add('retyped', name);
  if (/[aAT]/.test(letters)) facts.add('array', name);
  if (!PLAIN.test(letters)) facts.add('text', name);
  if (!/[iEF]/.test(letters)) return;
  facts.add('number', name);
  // To make a number of a parameter that exists is to evaluate its text.
  if (!hasValue && (!isLocal(scan, letters) || facts.has('text', name))) evaluateText(scan, span, name);
}

function ascertain(scan: Scan, name: string, letters: string, hasValue: boolean): void {
  if (!PLAIN.test(letters)) return;
  if (letters.includes('A')) scan.sure.add('association', name);
  else if (hasValue || isLocal(scan, letters)) scan.sure.add('assigned', name);
}
