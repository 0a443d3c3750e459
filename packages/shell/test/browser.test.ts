import path from 'node:path';
import vm from 'node:vm';
import { bundleForBrowser } from '../../../tools/isolated.js';
import { publishedPackages } from '../../../tools/workspace.js';

const names: string[] = publishedPackages()
  .filter(({ folder }) => path.basename(path.dirname(folder)) === 'modules')
  .map(({ manifest }) => manifest.name);

const PROGRAM = `
import { memoryHost } from '@zshkit/host-memory';
import { createShell } from '@zshkit/shell';
${names.map((name, at) => `import module${at} from '${name}';`).join('\n')}
const modules = [${names.map((_, at) => `module${at}`).join()}];
const host = memoryHost({ files: { 'a.txt': 'é\\n' }, commands: { shout: (io) => io.write(io.read().toUpperCase()) } });
const shell = createShell({ host, modules });
globalThis.run = (script) => JSON.stringify(shell.run(script));
for (const { name } of modules) shell.modules.load(name);`;

const SCRIPT = String.raw`
for file in *.txt(.); shout <$file | read line
zstyle :a b c; zstyle -s :a b style
[[ abc =~ 'b(c)' ]]
print $line $style $match $(( sqrt(16) )) $mapfile[a.txt] $(TZ=UTC strftime %F 0) $+functions[f] $(( SRANDOM >= 0 && SECONDS >= 0 ))
f() f; f`;

test('core, shell, host-memory and every module run with nothing but what a browser has', () => {
  const web = { TextEncoder, TextDecoder, crypto, performance };
  const context = vm.createContext(web, { codeGeneration: { strings: false, wasm: false } });
  const bundle = bundleForBrowser(PROGRAM);
  vm.runInContext(bundle, context);
  expect(bundle).not.toMatch(/\bBuffer\.(?:from|alloc)|\bprocess\.(?:env|cwd|hrtime)|__require\b/);
  expect(JSON.parse(vm.runInContext(`run(${JSON.stringify(SCRIPT)})`, context))).toEqual({
    status: 1,
    stdout: 'É c c 4. é\n 1970-01-01 0 1\n',
    stderr: expect.stringContaining('maximum nested function level reached'),
  });
});
