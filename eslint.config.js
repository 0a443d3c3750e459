import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { createProjectGraphAsync } from '@nx/devkit';
import { defineConfig, globalIgnores } from 'eslint/config';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

// With no project graph on disk, the boundaries rule skips every file.
await createProjectGraphAsync();

/** What a package with each `nx.tags` entry may import. */
const layers = {
  syntax: [],
  core: ['syntax'],
  library: ['core'],
  shell: ['syntax', 'core', 'library'],
  host: ['core'],
  module: ['core', 'library'],
  'shell-module': ['core', 'shell', 'library'],
  inspect: ['syntax', 'core', 'shell'],
  command: ['syntax', 'core', 'shell', 'host', 'module', 'shell-module', 'inspect'],
  playground: ['syntax', 'core', 'shell', 'host', 'module', 'shell-module', 'inspect'],
};

const node = {
  regex: `^(node:.*|${builtinModules.join('|')})$`,
  message: 'Only host-node and cli use Node: everything else runs in a browser too.',
};
const internals = {
  group: ['@zshkit/*/internal'],
  message: 'Only shell, inspect and cli are released in step with internals. Grow the public API instead.',
};
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const nodeGlobals = ['process', 'Buffer', 'require', '__dirname', '__filename', 'global', 'setImmediate'];

const source = ['packages/*/src/**/*.ts', 'packages/modules/*/src/**/*.ts'];

export default defineConfig(
  globalIgnores(['**/dist', '.nx', 'coverage']),
  js.configs.recommended,
  {
    name: 'tests and tools',
    ignores: source,
    extends: [tseslint.configs.recommended],
    rules: { 'no-undef': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  // A shell's text holds control characters, so its patterns do.
  { rules: { 'no-control-regex': 'off' } },
  {
    name: 'source',
    files: source,
    extends: [tseslint.configs.strictTypeChecked],
    plugins: { '@nx': nx },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      ...forbid(node, internals),
      'no-restricted-globals': ['error', ...nodeGlobals],
      'no-eval': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowAny: false, allowBoolean: false, allowNullish: false, allowRegExp: false },
      ],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          depConstraints: Object.entries(layers).map(([sourceTag, onlyDependOnLibsWithTags]) => ({
            sourceTag,
            onlyDependOnLibsWithTags,
          })),
        },
      ],
    },
  },
  { files: ['packages/{shell,inspect}/src/**'], rules: forbid(node) },
  { files: ['packages/host-node/src/**'], rules: { ...forbid(internals), 'no-restricted-globals': 'off' } },
  { files: ['packages/cli/src/**'], rules: { ...forbid(), 'no-restricted-globals': 'off' } },
);
