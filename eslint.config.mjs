import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The engine's folders, lowest first: each may import only from those before it. */
const LAYERS = ['kernels', 'sequence', 'fasta', 'index', 'search', 'lists', 'formats', 'pool'];
const FRONT_ENDS = ['**/lsp/*', '**/cli/*', '**/src/*', 'vscode', 'vscode-language*', 'commander'];

const forbidImports = (files, group, message) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': ['error', { patterns: [{ group, message }] }],
  },
});

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['{src,server,media,scripts,bench}/**/*.{ts,mts}'],
    ignores: ['server/kernels/assembly/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // AssemblyScript's integer literals are 64 bits wide.
  { files: ['server/kernels/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  ...LAYERS.map((layer, depth) =>
    forbidImports(
      [`server/${layer}/**`],
      [...LAYERS.slice(depth + 1).map((above) => `../${above}/*`), '../engine', '../engine/*', ...FRONT_ENDS],
      'Imports run from the front ends down to the kernels; see docs/architecture.md.',
    ),
  ),
  forbidImports(['server/engine/**'], FRONT_ENDS, 'The engine knows nothing of its front ends.'),
  forbidImports(
    ['src/**', 'media/**'],
    ['kernels', 'index', 'pool', 'engine', 'lsp', 'cli'].map((folder) => `**/server/${folder}/*`),
    'The client never searches: ask the server through server/protocol.ts.',
  ),
);
