/** Builtins that take no options still drop a leading `--`. */
export function withoutDashes(args: string[]): string[] {
  if (args[0] === '--') args.shift();
  return args;
}
