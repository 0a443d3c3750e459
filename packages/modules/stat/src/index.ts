import { type Builtin, type BuiltinIO, type FileStatus, defineModule } from '@zshkit/core';
import { ELEMENTS, type Element, formatElement } from './elements';
import { type Request, readRequest } from './request';

/** What is known of one file. */
interface Report {
  readonly name: string;
  readonly values: readonly (readonly [Element, string])[];
}

/** Throws what the host throws for a file that cannot be reached. */
function statusOf({ zsh }: BuiltinIO, request: Request, name: string): FileStatus {
  const { files } = zsh.host;
  const isOpen = request.descriptor !== undefined;
  const path = zsh.resolvePath(name);
  const status = isOpen
    ? zsh.descriptorStatus(Number(name))
    : name && files?.stat(path, !request.letters.has('L'));
  if (status) return status;
  // `stat` does not say why it failed, but this does.
  if (!isOpen) files?.realPath(path);
  throw Object.assign(new Error(name), { code: isOpen ? 'EBADF' : files ? 'ENOENT' : 'EACCES' });
}

function examine(io: BuiltinIO, request: Request, name: string): Report | undefined {
  const { zsh } = io;
  let status: FileStatus;
  try {
    status = statusOf(io, request, name);
  } catch (error) {
    io.fail(`${name}: ${zsh.describeFailure(error)}`);
    return undefined;
  }
  const link = (): string =>
    (status.kind === 'link' ? zsh.host.files?.readLink(zsh.resolvePath(name)) : '') ?? '';
  const elements = request.element ? [request.element] : ELEMENTS;
  return {
    name,
    values: elements.map((one) => [one, one === 'link' ? link() : formatElement(zsh, request, one, status)]),
  };
}

/** Whether to show something that the letter `on` asks for and its capital forbids. */
const shows = ({ letters }: Request, on: string, byDefault: boolean): boolean =>
  (letters.has(on) || byDefault) && !letters.has(on.toUpperCase());

function label(request: Request, [element, value]: Report['values'][number], byDefault: boolean): string {
  if (!shows(request, 't', byDefault)) return value;
  const isAligned = request.element === undefined && request.array === undefined;
  return `${isAligned ? element.padEnd(7) : element} ${value}`;
}

function print(io: BuiltinIO, request: Request, { name, values }: Report, isLast: boolean): void {
  const isWhole = request.element === undefined;
  const isNamed = request.descriptor === undefined && shows(request, 'n', request.files.length > 1);
  if (isNamed) io.write(isWhole ? `${name}:\n` : `${name} `);
  for (const value of values) io.write(`${label(request, value, isWhole)}\n`);
  if (isWhole && !isLast) io.write('\n');
}

function assign({ zsh }: BuiltinIO, request: Request, reports: readonly Report[]): void {
  const isNamed = request.descriptor === undefined && shows(request, 'n', false);
  if (request.array !== undefined) {
    const words = ({ name, values }: Report): string[] => [
      ...(isNamed ? [name] : []),
      ...values.map((value) => label(request, value, false)),
    ];
    zsh.params.set(request.array, reports.flatMap(words));
  } else if (request.hash !== undefined) {
    const entries = reports.flatMap(({ name, values }) => [
      ...(isNamed ? [['name', name] as const] : []),
      ...values,
    ]);
    zsh.params.set(request.hash, new Map<string, string>(entries));
  }
}

function run(io: BuiltinIO, args: string[]): number {
  const request = readRequest(args);
  if (typeof request === 'string') return io.fail(request);
  if (request.letters.has('l')) {
    if (request.array === undefined) io.write(`${ELEMENTS.join(' ')}\n`);
    else io.zsh.params.set(request.array, [...ELEMENTS]);
    return 0;
  }
  const isPrinted = request.array === undefined && request.hash === undefined;
  const names = request.descriptor === undefined ? request.files : [request.descriptor];
  const reports: Report[] = [];
  for (const [index, name] of names.entries()) {
    const report = examine(io, request, name);
    if (!report && !isPrinted) return 1;
    if (report) reports.push(report);
    if (report && isPrinted) print(io, request, report, index === names.length - 1);
  }
  assign(io, request, reports);
  return +(reports.length < names.length);
}

const zstat: Builtin = { run };

export default defineModule({ name: 'zsh/stat', apiVersion: 1, builtins: { stat: zstat, zstat } });
