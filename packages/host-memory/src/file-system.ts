import {
  type DirectoryEntry,
  encodeText,
  type FileStatus,
  type FileSystem,
  type OpenMode,
  type Stream,
} from '@zshkit/core';
import {
  allows,
  type Attributes,
  type Directory,
  failure,
  type File,
  newNode,
  type Node,
  sizeOf,
  statusOf,
  touch,
  USER_ID,
} from './nodes';
import { FileStream } from './stream';

/** A file, a symbolic link with `link`, or a directory with `directory`. */
export interface MemoryEntry extends Attributes {
  readonly content?: string | Uint8Array;
  readonly link?: string;
  readonly directory?: boolean;
}

/** Where a path ends: the node, if there is one, and the directory that holds its name. */
interface Place {
  readonly node: Node | undefined;
  readonly parent: Directory;
  readonly name: string;
  readonly path: string;
}

const MOST_LINKS = 40;
const LONGEST_NAME = 255;
const LONGEST_PATH = 4095;
const PERMISSION_BITS = 0o7777;
/** What a name costs against the capacity, so that empty files cannot pile up without end. */
const ENTRY_BYTES = 256;

/** Whether a script may put something in this place. */
function checkName({ parent, name, path }: Place): void {
  if (!allows(parent, 'write')) throw failure('EACCES', path);
  if (name.length > LONGEST_NAME || path.length > LONGEST_PATH) throw failure('ENAMETOOLONG', path);
}

export class MemoryFileSystem implements FileSystem {
  private readonly root: Directory;
  private inodes = 0;
  private used = 0;

  constructor(private readonly capacity: number) {
    this.root = this.newDirectory({});
  }

  stat(path: string, followLinks: boolean): FileStatus | undefined {
    const node = this.lookUp(path, followLinks);
    return node && statusOf(node);
  }

  readDirectory(path: string): DirectoryEntry[] {
    const node = this.existing(path, true);
    if (node.kind !== 'directory') throw failure('ENOTDIR', path);
    if (!allows(node, 'read')) throw failure('EACCES', path);
    return Array.from(node.entries, ([name, { kind }]) => ({ name, kind }));
  }

  readLink(path: string): string {
    const node = this.existing(path, false);
    if (node.kind !== 'link') throw failure('EINVAL', path);
    return node.target;
  }

  realPath(path: string): string {
    this.existing(path, true);
    return this.resolve(path, true).path;
  }

  access(path: string, mode: 'read' | 'write' | 'execute'): boolean {
    const node = this.lookUp(path, true);
    return node !== undefined && allows(node, mode);
  }

  open(path: string, mode: OpenMode): Stream {
    const place = this.resolve(path, !mode.exclusive);
    const { node = this.create(place, mode.create) } = place;
    if (place.node && mode.exclusive) throw failure('EEXIST', path);
    if (node.kind !== 'file') throw failure('EISDIR', path);
    const refused =
      (mode.read === true && !allows(node, 'read')) || (mode.write === true && !allows(node, 'write'));
    if (place.node && refused) throw failure('EACCES', path);
    if (mode.truncate) this.resize(node, 0);
    return new FileStream(node, mode, this.resize.bind(this));
  }

  remove(path: string): void {
    const { node, parent, name } = this.resolve(path, false);
    if (!node) throw failure('ENOENT', path);
    if (node.kind === 'directory') throw failure('EISDIR', path);
    if (!allows(parent, 'write')) throw failure('EACCES', path);
    this.unlink(parent, name);
    touch(parent);
  }

  rename(from: string, to: string): void {
    const [source, target] = [this.resolve(from, false), this.resolve(to, false)];
    const { node } = source;
    if (!node) throw failure('ENOENT', from);
    if (node === target.node) return;
    if (node === this.root || target.path.startsWith(`${source.path}/`)) throw failure('EINVAL', to);
    if (!allows(source.parent, 'write')) throw failure('EACCES', from);
    checkName(target);
    if (target.node && node.kind === 'directory') this.removeDirectory(to);
    else if (target.node) this.remove(to);
    source.parent.entries.delete(source.name);
    target.parent.entries.set(target.name, node);
    touch(source.parent);
    touch(target.parent);
  }

  makeDirectory(path: string, mode: number): void {
    this.add(this.resolve(path, false), this.newDirectory({ mode }));
  }

  removeDirectory(path: string): void {
    const { node, parent, name } = this.resolve(path, false);
    if (node?.kind !== 'directory') throw failure(node ? 'ENOTDIR' : 'ENOENT', path);
    if (node === this.root) throw failure('EBUSY', path);
    if (!allows(parent, 'write')) throw failure('EACCES', path);
    if (node.entries.size > 0) throw failure('ENOTEMPTY', path);
    this.unlink(parent, name);
    touch(parent);
  }

  makeLink(target: string, path: string, symbolic: boolean): void {
    if (target === '') throw failure('ENOENT', path);
    if (target.length > LONGEST_PATH) throw failure('ENAMETOOLONG', path);
    const node = symbolic ? this.nodeFor({ link: target }) : this.existing(target, false);
    if (node.kind === 'directory') throw failure('EPERM', target);
    this.add(this.resolve(path, false), node);
  }

  setMode(path: string, mode: number): void {
    const node = this.existing(path, true);
    if (node.uid !== USER_ID) throw failure('EPERM', path);
    node.mode = mode & PERMISSION_BITS;
    node.changedMs = Date.now();
  }

  /** Puts an entry in place whatever the permissions, making the directories above it. */
  put(path: string, entry: MemoryEntry): void {
    const names = path.split('/').filter((name) => name !== '' && name !== '.');
    if (names.includes('..')) throw failure('EINVAL', path);
    const last = names.pop();
    let parent = this.root;
    for (const name of names) {
      const next = parent.entries.get(name) ?? this.link(parent, name, this.newDirectory({}));
      if (next.kind !== 'directory') throw failure('ENOTDIR', path);
      parent = next;
    }
    const present = last === undefined ? parent : parent.entries.get(last);
    const node = this.nodeFor(entry);
    if (present?.kind === 'directory' && node.kind === 'directory')
      Object.assign(present, node, { entries: present.entries });
    else if (present?.kind === 'directory' || last === undefined) throw failure('EISDIR', path);
    else this.link(parent, last, node);
  }

  /** The bytes of a file, whatever its permissions. */
  contentOf(path: string): Uint8Array | undefined {
    const node = this.lookUp(path, true);
    return node?.kind === 'file' ? node.bytes.slice(0, node.size) : undefined;
  }

  private nodeFor(entry: MemoryEntry): Node {
    const { content = '', link, directory } = entry;
    if (directory) return this.newDirectory(entry);
    if (link !== undefined) return newNode({ kind: 'link', target: link }, ++this.inodes, entry);
    const bytes = typeof content === 'string' ? encodeText(content) : Uint8Array.from(content);
    return newNode({ kind: 'file', bytes, size: bytes.length }, ++this.inodes, entry);
  }

  private newDirectory(attributes: Attributes): Directory {
    return newNode({ kind: 'directory', entries: new Map() }, ++this.inodes, attributes);
  }

  private create(place: Place, mode: number | undefined): Node {
    if (mode === undefined) throw failure('ENOENT', place.path);
    return this.add(place, this.nodeFor({ mode }));
  }

  /** Gives a node a new name, as a script may. */
  private add(place: Place, node: Node): Node {
    if (place.node) throw failure('EEXIST', place.path);
    checkName(place);
    touch(place.parent);
    return this.link(place.parent, place.name, node);
  }

  /** A node's content counts once, for as long as it has a name. */
  private link(parent: Directory, name: string, node: Node): Node {
    this.unlink(parent, name);
    this.reserve(ENTRY_BYTES + (node.names === 0 ? sizeOf(node) : 0));
    node.names++;
    parent.entries.set(name, node);
    return node;
  }

  private unlink(parent: Directory, name: string): void {
    const node = parent.entries.get(name);
    if (node) this.used -= ENTRY_BYTES + (--node.names === 0 ? sizeOf(node) : 0);
    parent.entries.delete(name);
  }

  private reserve(bytes: number): void {
    if (this.used + bytes > this.capacity) throw failure('ENOSPC');
    this.used += bytes;
  }

  private resize(file: File, size: number): void {
    this.reserve(size - file.size);
    if (size === 0 || size > file.bytes.length) {
      const bytes = new Uint8Array(size === 0 ? 0 : Math.max(size, file.bytes.length * 2));
      bytes.set(file.bytes.subarray(0, Math.min(size, file.size)));
      file.bytes = bytes;
    }
    file.bytes.fill(0, size, file.size);
    file.size = size;
    touch(file);
  }

  private lookUp(path: string, followLast: boolean): Node | undefined {
    try {
      return this.resolve(path, followLast).node;
    } catch {
      return undefined;
    }
  }

  private existing(path: string, followLast: boolean): Node {
    const { node } = this.resolve(path, followLast);
    if (!node) throw failure('ENOENT', path);
    return node;
  }

  private resolve(path: string, followLast: boolean): Place {
    const top: Place = { node: this.root, parent: this.root, name: '', path: '/' };
    const above: Place[] = [];
    const names = path.split('/').reverse();
    let place = top;
    for (let links = 0, name; (name = names.pop()) !== undefined;) {
      const { node: parent } = place;
      if (parent?.kind !== 'directory') throw failure(parent ? 'ENOTDIR' : 'ENOENT', path);
      if (name !== '' && !allows(parent, 'execute')) throw failure('EACCES', path);
      const node = parent.entries.get(name);
      if (node?.kind === 'link' && (followLast || names.length > 0)) {
        if (++links > MOST_LINKS) throw failure('ELOOP', path);
        if (node.target.startsWith('/')) place = above.splice(0)[0] ?? top;
        names.push(...node.target.split('/').reverse());
      } else if (name === '..') place = above.pop() ?? top;
      else if (name !== '' && name !== '.') {
        above.push(place);
        place = { node, parent, name, path: `${place === top ? '' : place.path}/${name}` };
      }
    }
    return place;
  }
}
