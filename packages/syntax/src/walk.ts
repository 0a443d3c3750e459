import type { Node } from './tree';

/**
 * Visits `node` and all below it, each node before its children. Where `visit` returns false, its children are
 * skipped. Of a subscript's two readings, only `whole` is visited, which has every substitution of the other.
 */
export function walk(node: Node, visit: (node: Node, parent: Node | undefined) => unknown): void {
  const step = (current: Node, parent: Node | undefined): void => {
    if (visit(current, parent) === false) return;
    for (const child of childrenOf(current)) step(child, current);
  };
  step(node, undefined);
}

function childrenOf(node: Node): readonly Node[] {
  if (node.type === 'Subscript') return [node.whole];
  if (node.type === 'Modifier')
    return node.substitution ? [...node.substitution.from, ...node.substitution.to] : [];
  const values: unknown[] = Object.values(node);
  return values
    .flat()
    .filter(isNode)
    .sort((a, b) => a.span.start - b.span.start);
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value;
}
