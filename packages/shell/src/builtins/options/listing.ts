import { defaultValue, type OptionName, optionNames, type Runtime } from '@zshkit/core/internal';

const NAME_WIDTH = 21;

export const byLowerCaseName = (a: string, b: string): number => (a.toLowerCase() < b.toLowerCase() ? -1 : 1);

/** Each option by the name that is off by default, such as `noclobber`, and whether that is on now. */
function optionStates({ options, emulation }: Runtime): { text: string; on: boolean }[] {
  return optionNames()
    .sort(byLowerCaseName)
    .map((name: OptionName) => {
      const usual = defaultValue(name, emulation);
      return { text: (usual ? 'no' : '') + name.toLowerCase(), on: options[name] !== usual };
    });
}

/** `set -o`, or with `asCommands` `set +o`. */
export function listAllOptions(runtime: Runtime, asCommands: boolean): string {
  return optionStates(runtime)
    .map(({ text, on }) =>
      asCommands ? `set ${on ? '-' : '+'}o ${text}\n` : `${text.padEnd(NAME_WIDTH)} ${on ? 'on' : 'off'}\n`,
    )
    .join('');
}

/** What `setopt` or `unsetopt` prints with no argument. */
export function listOptions(runtime: Runtime, wanted: boolean): string {
  if (runtime.options.kshOptionPrint) return listAllOptions(runtime, false);
  return optionStates(runtime)
    .map(({ text, on }) => (on === wanted ? `${text}\n` : ''))
    .join('');
}
