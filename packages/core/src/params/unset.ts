import type { Runtime } from '../runtime/runtime';
import { SILENTLY } from './assign';
import { assignPart, replaceRange } from './assign-part';
import { Attribute, type Binding, has } from './binding';
import { fieldPlace } from './compound';
import { adopt, deleteEntry } from './elements';
import { peerOf, type Place } from './lookup';
import { isPosition } from './names';
import { contentOf } from './read';
import { emptyValue } from './special';
import { type CompiledSubscript, endOf, startOf } from './subscript';
import { bindGlobal, checkWritable, followDirectory, reset } from './write';

function remove(runtime: Runtime, binding: Binding): void {
  const { special, name } = binding;
  runtime.params.prepare(binding);
  followDirectory(runtime, binding, '');
  if (!special) {
    // A local stays, so that what it hides stays hidden.
    reset(runtime, binding, 'scalar', Attribute.unset);
    if (binding.level === 0) bindGlobal(runtime, runtime.params.slotOf(binding), undefined);
    return;
  }
  if (!isPosition(name)) binding.attributes |= Attribute.unset;
  if (special.stored) adopt(runtime, binding, emptyValue(binding.type));
  if (special.type !== 'association') special.unset?.(runtime.zsh);
}

/** Unsets a whole parameter, and whatever is tied to it. */
export function unsetBinding(runtime: Runtime, binding: Binding): void {
  checkWritable(runtime, binding);
  const peer = peerOf(runtime, binding);
  remove(runtime, binding);
  if (peer) remove(runtime, peer);
}

export function unsetEntry(runtime: Runtime, binding: Binding, key: string): void {
  checkWritable(runtime, binding);
  const { special } = binding;
  if (special?.type === 'association') special.delete?.(runtime.zsh, key);
  else deleteEntry(runtime, binding, key);
}

/** Elements are not removed, but give way to one empty one. */
function unsetElements(runtime: Runtime, binding: Binding, subscript: CompiledSubscript): void {
  const elements = (contentOf(runtime, binding) ?? []) as readonly string[];
  const range = subscript.range(elements);
  if (range.first === 0 && range.last === 0)
    throw runtime.error(`${binding.name}: assignment to invalid subscript range`);
  const start = startOf(range, elements.length);
  if (start < 0 || start >= elements.length || binding.type !== 'array') return;
  replaceRange(runtime, binding, (length) => [start, Math.max(endOf(range, length), start)], ['']);
}

/** Unsets what a name has led to, or a part of it. Returns false for a part of a number, which has none. */
export function unsetAt(runtime: Runtime, place: Place, own: readonly CompiledSubscript[]): boolean {
  const { hooks, confinement } = runtime.params;
  const field = hooks && fieldPlace(runtime, place, own);
  if (field) return unsetAt(runtime, field, []);
  if (hooks?.dueAt(place)) return hooks.unset(place, own, (at, parts) => unsetAt(runtime, at, parts));
  const { binding } = place;
  if (binding && confinement?.behind(binding)) return true;
  const subscripts = [...place.subscripts, ...own];
  const [subscript] = subscripts;
  if (!binding) return true;
  if (!subscript) {
    unsetBinding(runtime, binding);
    return true;
  }
  checkWritable(runtime, binding);
  if (has(binding, Attribute.unset)) return true;
  if (binding.type === 'scalar' || subscripts.length > 1)
    assignPart(runtime, place, subscripts, '', SILENTLY);
  else if (binding.type === 'association')
    unsetEntry(runtime, binding, subscript.all ?? subscript.whole.key());
  else if (binding.type === 'array') unsetElements(runtime, binding, subscript);
  else return false;
  return true;
}
