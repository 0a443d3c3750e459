import type { Expansion } from '../expansion';
import type { Site } from '../site';

/** The parameter as messages and assignments name it, with its subscripts. */
export function subjectText({ node }: Site, expansion: Expansion): string {
  if (expansion.name !== undefined) return expansion.name;
  if (node.subject?.type !== 'ParameterName') return '';
  return node.subject.name + node.subscripts.map(({ raw }) => `[${raw}]`).join('');
}

/** What an unset parameter gives: nothing, or under NO_UNSET an error. */
export function requireSet(site: Site, expansion: Expansion): '' {
  if (expansion.isSet || site.runtime.options.unset) return '';
  throw site.runtime.error(`${subjectText(site, expansion)}: parameter not set`);
}
