const BYTE_ORDER_MARK = '\ufeff';
const BARE_NEWLINE = /(?<!\r)\n/;

/** Drops a byte-order mark, and carriage returns if every line ends in one: a stray one may be meant. */
export function cleanScript(text: string): string {
  const unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
  if (!unmarked.includes('\r\n') || BARE_NEWLINE.test(unmarked)) return unmarked;
  return unmarked.replace(/\r(?=\n|$)/g, '');
}
