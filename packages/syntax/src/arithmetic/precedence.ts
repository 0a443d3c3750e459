// From the loosest operators to the tightest. A colon has a level so that a stray one is found where zsh finds it.
const LOOSEST = [',', '= += -= *= /= %= &= ^= |= <<= >>= &&= ||= ^^= **=', ':', '?'];
const NATIVE = ['|| ^^', '&&', '== !=', '< > <= >=', '+ -', '* / %', '**', '|', '^', '&', '<< >>'];
const LIKE_C = ['||', '^^', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %', '**'];

export const Level = { comma: 0, assignment: 1, conditional: 3, unary: 20 } as const;

const tables: (ReadonlyMap<string, number> | undefined)[] = [];

/** The level of each operator that can follow an operand. */
export function precedences(cPrecedences: boolean): ReadonlyMap<string, number> {
  return (tables[+cPrecedences] ??= new Map([
    ...[...LOOSEST, ...(cPrecedences ? LIKE_C : NATIVE)].flatMap((operators, level) =>
      operators.split(' ').map((operator) => [operator, level] as const),
    ),
    ['++', Level.unary],
    ['--', Level.unary],
  ]));
}

/** Unlike the other assignments, `&&=` and `||=` group to the left. */
export const groupsRight = (operator: string, level: number): boolean =>
  operator === '**' || (level === Level.assignment && operator !== '&&=' && operator !== '||=');
