import { testTools } from '../../../support/tools.ts';

testTools({
  'babel: short names, env and overrides': {
    lists: ['@babel/core', '@babel/runtime'],
    files: {
      'babel.config.js': `module.exports = (api) => ({
        presets: ['@babel/env', ['module:metro-preset', {}], '@acme'],
        plugins: ['@babel/transform-runtime', api.env('test') && './tools/plugin'].filter(Boolean),
        env: { test: { plugins: ['istanbul'] } },
        overrides: [{ plugins: [['module-resolver', { alias: { '~': './src' } }]] }],
      })`,
    },
    empty: ['tools/plugin.js'],
    entries: ['babel.config.js', 'tools/plugin.js'],
    packages: [
      '@acme/babel-preset',
      '@babel/core',
      '@babel/plugin-transform-runtime',
      '@babel/preset-env',
      '@babel/runtime',
      'babel-plugin-istanbul',
      'babel-plugin-module-resolver',
      'metro-preset',
    ],
    aliases: ['~ -> src', '~/* -> src/*'],
  },
  'playwright: projects, reporters and the web server': {
    lists: ['@playwright/test'],
    files: {
      'playwright.config.ts': `import { defineConfig } from '@playwright/test';
        export default defineConfig({
          testDir: './e2e',
          globalSetup: require.resolve('./boot'),
          reporter: process.env.CI ? [['github'], ['monocart', {}]] : 'list',
          projects: [{ testMatch: /.*\\.setup\\.ts/ }, { name: 'chromium' }],
          webServer: { command: 'npx serve dist' },
        })`,
    },
    empty: ['boot.ts', 'e2e/a.spec.ts', 'e2e/auth.setup.ts', 'e2e/helper.ts', 'src/b.spec.ts'],
    entries: ['boot.ts', 'e2e/a.spec.ts', 'e2e/auth.setup.ts', 'playwright.config.ts'],
    packages: ['@playwright/test', 'monocart'],
    binaries: ['serve'],
  },
  'nodemon: what it executes': {
    scripts: { start: 'nodemon -w src --exec "swc-node" src/main.ts' },
    files: { 'nodemon.json': { events: { restart: 'notify' } } },
    empty: ['src/main.ts'],
    production: ['src/main.ts'],
    binaries: ['nodemon', 'notify', 'swc-node'],
  },
});
