import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { rules } from './scripts/eslint-imports.js';

const layers = (top, folders) => ({
  files: [`${top}/**/*.{ts,tsx}`],
  rules: { 'imports/layers': ['error', ...folders] },
});
const within = (top, names) => names.split(' ').map((name) => `${top}/${name}`);

export default defineConfig(
  { ignores: ['dist', 'dist-demo'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommended],
    plugins: { imports: { rules } },
    rules: {
      'imports/no-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  layers('worklet', [
    ...within('worklet', 'kernel/ protocol channels chunk base-processor params/ filter/'),
    ...within('worklet', 'table/ streams/ register- processor'),
  ]),
  layers('src', [
    ...within('src', 'check design/ analog/ offline/ analysis/ export/ equalizer/'),
    'worklet/',
    ...within('src/node', 'options loading/ changes/ table/ kinds/ streams/'),
    ...within('src', 'standardized/ tone/'),
    ...within('src/listening', 'condition random procedures/ records/ pooling/ playback/ index'),
    'src/index',
  ]),
  // The demo reaches the library only by its public entries.
  layers('demo', [
    ...within('demo', 'state/ files/ analysis/ takes/ audio/ widgets/ plots/'),
    ...within('demo/listening', 'records/ trials/ results/ pool/'),
    ...within('demo', 'study/ lab/ address setup/'),
    ...within('demo', 'app main'),
  ]),
);
