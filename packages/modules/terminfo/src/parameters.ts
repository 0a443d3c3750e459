// The small stack language in which a capability takes its parameters; see terminfo(5).

const TOKEN = /%(?:p\d|[Pg][a-zA-Z]|'[^]'|\{\d+\}|(?::[-+# ]*|[# ]*)\d{0,3}(?:\.\d{1,3})?[doxXs]|[^])|[^%]+/g;
const CONVERSION = /^%:?([-+# ]*)(\d*)(?:\.(\d+))?([doxXs])$/;

const OPERATORS: Readonly<Partial<Record<string, (a: number, b: number) => number | boolean>>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => Math.imul(a, b),
  '/': (a, b) => a / b,
  m: (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '=': (a, b) => a === b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  A: (a, b) => a !== 0 && b !== 0,
  O: (a, b) => a !== 0 || b !== 0,
};

function convert(value: number, [, flags = '', width = '', precision, letter]: RegExpExecArray): string {
  const digits = value.toString(letter === 'o' ? 8 : letter === 'x' || letter === 'X' ? 16 : 10);
  const text = (letter === 'X' ? digits.toUpperCase() : digits).padStart(Number(precision ?? 0), '0');
  if (flags.includes('-')) return text.padEnd(Number(width));
  return text.padStart(Number(width), width.startsWith('0') ? '0' : ' ');
}

class Machine {
  output = '';
  private readonly stack: number[] = [];
  private readonly variables = new Map<string, number>();

  constructor(
    /** Last first. */
    private readonly tokens: string[],
    private readonly args: number[],
  ) {}

  run(): void {
    for (let token = this.tokens.pop(); token !== undefined; token = this.tokens.pop()) {
      const conversion = CONVERSION.exec(token);
      if (conversion) this.output += convert(this.pop(), conversion);
      else if (token.startsWith('%')) this.step(token.charAt(1), token.slice(2));
      else this.output += token;
    }
  }

  private pop(): number {
    return this.stack.pop() ?? 0;
  }

  private step(code: string, rest: string): void {
    const { stack, args } = this;
    const operator = OPERATORS[code];
    if (operator) {
      const right = this.pop();
      stack.push(Number(operator(this.pop(), right)) | 0);
    } else if (code === '%') this.output += code;
    else if (code === 'c') this.output += String.fromCharCode(this.pop() & 0xff);
    else if (code === 'p') stack.push(args[Number(rest) - 1] ?? 0);
    else if (code === 'P') this.variables.set(rest, this.pop());
    else if (code === 'g') stack.push(this.variables.get(rest) ?? 0);
    else if (code === "'") stack.push(rest.charCodeAt(0));
    else if (code === '{') stack.push(parseInt(rest, 10));
    else if (code === '!') stack.push(+(this.pop() === 0));
    else if (code === '~') stack.push(~this.pop());
    else if (code === 'i') for (const at of [0, 1]) args[at] = (args[at] ?? 0) + 1;
    else if (code === 'e' || (code === 't' && this.pop() === 0)) this.skipBranch(code === 't');
  }

  private skipBranch(stopAtElse: boolean): void {
    let depth = 0;
    for (let token = this.tokens.pop(); token !== undefined; token = this.tokens.pop()) {
      if (token === '%?') depth++;
      else if (token === '%;' ? depth-- === 0 : token === '%e' && depth === 0 && stopAtElse) return;
    }
  }
}

export function applyParameters(capability: string, args: readonly number[]): string {
  const machine = new Machine(Array.from(capability.match(TOKEN) ?? []).reverse(), [...args]);
  machine.run();
  return machine.output;
}
