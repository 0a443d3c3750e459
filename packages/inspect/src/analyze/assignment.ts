import { type ArrayValue, type Assignment, parseReference, type Span } from '@zshkit/syntax';
import type { Argument } from './argument';
import { evaluate, evaluateArgument, evaluateText, isNumber } from './arithmetic';
import { parseOr } from './code';
import type { Scan } from './scan';
import { ASSOCIATIONS, EFFECTS, EVALUATED, INTEGERS, TIED_ARRAYS } from './specials';
import { HOLE, spell } from './spelling';
import { visitParts, visitSubscripts, visitWord } from './words';

interface Write {
  /**
   * Text is evaluated if the parameter is numeric. `evaluated` is text that arithmetic made, and `none` leaves no
   * new value.
   */
  readonly value: Pick<Argument, 'parts'> | 'text' | 'array' | 'number' | 'evaluated' | 'none';
  /** It keeps some of the old value. */
  readonly isPart?: boolean;
  /** The name is more likely meant as an ordinary variable than as zsh's own. */
  readonly isCasual?: boolean;
}

export const isAssociation = ({ facts, sure }: Scan, name: string): boolean =>
  (ASSOCIATIONS.has(name) || sure.has('association', name)) && !facts.has('retyped', name);

const mayBeNumeric = (scan: Scan, name: string): boolean =>
  INTEGERS.has(name) || EVALUATED.has(name) || scan.facts.has('number', name);

function noteTraps(scan: Scan, span: Span, name: string, { isCasual, value }: Write): void {
  if (name === 'status' && value !== 'none')
    scan.note(
      span,
      'read-only-status',
      'status is another name for $? and is read-only; choose another name',
    );
  if (isCasual && TIED_ARRAYS.has(name))
    scan.note(
      span,
      'tied-parameter',
      `${name} is tied to $${name.toUpperCase()}, which changes with it; choose another name`,
    );
}

function visitEffects(scan: Scan, span: Span, name: string): void {
  const effect = EFFECTS.get(name);
  if (effect) scan[effect.isOpen ? 'unknown' : 'flag'](span, effect.kind, `${name} ${effect.message}`);
  if (name === 'mapfile' && scan.facts.has('loaded', 'zsh/mapfile')) scan.file(span, null, 'write');
}

/** Every route to a parameter of a known name ends here. */
export function write(scan: Scan, span: Span, name: string, how: Write): void {
  const { value, isPart = false } = how;
  const parts = typeof value === 'object' ? value.parts : undefined;
  const isNumeric = value === 'number' || value === 'none' || (parts !== undefined && isNumber(scan, parts));
  scan.parameter(span, name, 'write');
  noteTraps(scan, span, name, how);
  visitEffects(scan, span, name);
  if (!isNumeric || isPart) scan.facts.add('text', name);
  if (value === 'array' || isPart) scan.facts.add('array', name);
  else if (value !== 'none') scan.facts.add('retyped', name);
  if (isNumeric || value === 'evaluated' || value === 'array' || !mayBeNumeric(scan, name)) return;
  evaluateArgument(scan, { span, parts });
}

/** For a name that a builtin is given as text, whose subscript it expands. Returns the name without that. */
export function visitName(
  scan: Scan,
  { span, text, parts }: Argument,
  access: 'read' | 'write',
): string | undefined {
  const known = text ?? (parts && withNumericSubscript(scan, parts));
  if (known === undefined) {
    scan.parameter(span, null, access);
    scan.unknown(
      span,
      'indirection',
      'the name of a parameter comes from data; one such as a[$(cmd)] would run cmd',
    );
    return undefined;
  }
  const [name = ''] = known.split('[', 1);
  if (name === known) return name;
  const reference = parseOr(() => parseReference(known));
  if (reference) scan.inside(span, () => visitSubscripts(scan, name, reference.subscripts));
  else evaluateText(scan, span, known, 'subscript');
  return name;
}

/** `"a[$i]"`, as if the number were written there. */
function withNumericSubscript(scan: Scan, parts: NonNullable<Argument['parts']>): string | undefined {
  const { text, holes } = spell(parts);
  return /^\w+\[\0\]$/.test(text) && isNumber(scan, holes) ? text.replace(HOLE, '1') : undefined;
}

export function writeNamed(scan: Scan, argument: Argument, how: Write): string | undefined {
  const name = visitName(scan, argument, 'write');
  if (name !== undefined)
    write(scan, argument.span, name, name === argument.text ? how : { ...how, isPart: true });
  return name;
}

function visitElements(scan: Scan, { elements }: ArrayValue, hasKeys: boolean): void {
  for (const element of elements) {
    if (element.type === 'KeyedElement') {
      visitParts(scan, element.key.parts);
      if (!hasKeys) evaluate(scan, element.key.span, element.key.parts, 'subscript');
    }
    visitWord(
      scan,
      element.type === 'Word' ? element : element.value,
      element.type === 'Word' ? 'words' : 'single',
    );
  }
}

/** `hasKeys` is true where the same command declares an association. */
export function visitAssignment(scan: Scan, node: Assignment, hasKeys = false): void {
  const {
    name: { raw: name },
    subscript,
    append,
    value,
    span,
  } = node;
  const isPart = subscript !== undefined || append;
  if (subscript) visitSubscripts(scan, name, [subscript]);
  if (value.type === 'ArrayValue') visitElements(scan, value, hasKeys || isAssociation(scan, name));
  else visitWord(scan, value, 'single');
  if (value.type === 'ArrayValue') write(scan, span, name, { value: 'array', isPart });
  else write(scan, span, name, { value, isPart, isCasual: !isPart });
}
