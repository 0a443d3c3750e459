import type { Rule, Site } from '@zshkit/core/internal';
import type { Node } from '@zshkit/syntax';

/** The flags that steer a rule without asking for it. */
const STEERING: Readonly<Record<number, string>> = { 2: 'kvt!', 3: 'kvt!', 7: 'SIMRBEN*', 22: 'm' };
const PREFIXES: Readonly<Record<number, string>> = { 7: '+', 9: '#', 11: '=', 20: '^' };

function partsOf({ number }: Rule, { node }: Site, showsWhole: boolean): (Node | undefined)[] {
  if (number <= 2 || number === 25) return [node.subject];
  if (number === 3) return [showsWhole ? undefined : node.subject, ...node.subscripts];
  if (number === 6) return [...node.subscripts];
  return number === 7 ? [node.operator, ...node.modifiers] : [];
}

/** The parts of a `${...}` that ask for a rule. `showsWhole` is true where rule 2 has a step before rule 3. */
export function askersOf(rule: Rule, site: Site, showsWhole: boolean): Node[] {
  const { flags, prefixes } = site.node;
  const letters = (rule.flags ?? '') + (STEERING[rule.number] ?? '');
  return [
    ...flags.filter(({ name }) => letters.includes(name.charAt(0))),
    ...prefixes.filter(({ name }) => name === PREFIXES[rule.number]),
    ...partsOf(rule, site, showsWhole).filter((part) => part !== undefined),
  ];
}

/** The `(@)`, `[@]` or `@` that keeps elements apart in double quotes. */
export function separatorOf({ node: { flags, subscripts, subject } }: Site): Node | undefined {
  const isAll = subject?.type === 'ParameterName' && subject.name === '@';
  return (
    flags.find(({ name }) => name === '@') ??
    subscripts.find(({ all }) => all === '@') ??
    (isAll ? subject : undefined)
  );
}
