import js from '@eslint/js';
import { createProjectGraphAsync } from '@nx/devkit';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** Imports point one way: a project may import only from the layers before its own. */
const layers = ['core', 'fixtures', 'engine', 'library', 'plugin', 'command', 'consumer'];

const depConstraints = layers.map((layer, index) => ({
  sourceTag: `layer:${layer}`,
  onlyDependOnLibsWithTags: layers.slice(0, index).map((lower) => `layer:${lower}`),
}));

// Without a project graph in its cache, Nx skips the boundary rule and passes.
await createProjectGraphAsync();

export default defineConfig(
  { ignores: ['**/dist', '.nx'] },
  js.configs.recommended,
  typescript.configs.strict,
  typescript.configs.stylistic,
  {
    plugins: { '@nx': nx },
    rules: {
      '@nx/enforce-module-boundaries': ['error', { depConstraints, checkDynamicDependenciesExceptions: ['.*'] }],
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
    },
  },
  {
    files: ['**/src/**/*.{ts,js}'],
    ignores: ['**/*.test.ts', '**/testing/**'],
    extends: [typescript.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    // The compiler knows each project's globals; ESLint does not.
    rules: { 'no-undef': 'off' },
  },
  {
    files: ['**/src/**/*.ts'],
    ignores: ['**/*.test.ts', '**/testing/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
);
