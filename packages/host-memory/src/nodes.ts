import type { FileStatus } from '@zshkit/core';

/** What glob qualifiers and conditions ask about. */
export interface Attributes {
  /** The permission bits. */
  readonly mode?: number;
  readonly uid?: number;
  readonly gid?: number;
  readonly accessedMs?: number;
  readonly modifiedMs?: number;
  readonly changedMs?: number;
}

type Content =
  | { readonly kind: 'file'; bytes: Uint8Array; size: number }
  | { readonly kind: 'directory'; readonly entries: Map<string, Node> }
  | { readonly kind: 'link'; readonly target: string };

type Metadata = { -readonly [Key in keyof Attributes]-?: number } & {
  readonly inode: number;
  /** How many directory entries lead to it. */
  names: number;
};

export type Node = Content & Metadata;
export type File = Node & { kind: 'file' };
export type Directory = Node & { kind: 'directory' };

/** The user that a script runs as. Not being root, it is bound by permissions. */
export const USER_ID = 1000;

const TYPE_BITS = { file: 0o100000, directory: 0o040000, link: 0o120000 };
const DEFAULT_MODES = { file: 0o644, directory: 0o755, link: 0o777 };
const ACCESS_BITS = { read: 4, write: 2, execute: 1 };
const BLOCK = 512;

export const failure = (code: string, path?: string): Error =>
  Object.assign(new Error(path === undefined ? code : `${code}: ${path}`), { code });

export function newNode<C extends Content>(content: C, inode: number, given: Attributes): C & Metadata {
  const { mode = DEFAULT_MODES[content.kind], uid = USER_ID, gid = USER_ID, modifiedMs = Date.now() } = given;
  const { accessedMs = modifiedMs, changedMs = modifiedMs } = given;
  const metadata: Metadata = { inode, names: 0, mode, uid, gid, accessedMs, modifiedMs, changedMs };
  return { ...content, ...metadata };
}

export function touch(node: Node): void {
  node.modifiedMs = node.changedMs = Date.now();
}

export function allows({ mode, uid, gid }: Node, access: keyof typeof ACCESS_BITS): boolean {
  const shift = uid === USER_ID ? 6 : gid === USER_ID ? 3 : 0;
  return ((mode >> shift) & ACCESS_BITS[access]) !== 0;
}

export const sizeOf = (node: Node): number =>
  node.kind === 'file' ? node.size : node.kind === 'link' ? node.target.length : 0;

export function statusOf(node: Node): FileStatus {
  const { kind, inode, uid, gid, accessedMs, modifiedMs, changedMs } = node;
  const size = sizeOf(node);
  const times = { accessedMs, modifiedMs, changedMs };
  const storage = { device: 1, rawDevice: 0, blockSize: BLOCK, blocks: Math.ceil(size / BLOCK) };
  return {
    kind,
    inode,
    uid,
    gid,
    size,
    mode: TYPE_BITS[kind] | node.mode,
    links: kind === 'directory' ? 2 : node.names,
    ...times,
    ...storage,
  };
}
