import { wordTable } from './word-table.ts';

/** The commands of well-known packages, over their recent versions, where a guess would miss one. */
export const KNOWN_BINARIES = wordTable(`
  @11ty/eleventy: eleventy
  @angular/cli: ng
  @angular/compiler-cli: ngc ng-xi18n ngcc
  @antfu/ni: ni nr nlx nup nu nun nci na nd
  @apidevtools/swagger-cli: swagger-cli
  @arethetypeswrong/cli: attw
  @astrojs/check: astro-check
  @babel/cli babel-cli: babel babel-external-helpers
  @babel/node: babel-node
  @biomejs/biome: biome
  @bufbuild/buf: buf protoc-gen-buf-breaking protoc-gen-buf-lint
  @builder.io/qwik @qwik.dev/core: qwik
  @capacitor/cli: cap capacitor
  @changesets/cli: changeset
  @cloudflare/next-on-pages: next-on-pages
  @craco/craco: craco
  @cucumber/cucumber: cucumber-js cucumber.js
  @docusaurus/core: docusaurus
  @dotenvx/dotenvx: dotenvx
  @electron/rebuild: electron-rebuild
  @evilmartians/lefthook @arkweid/lefthook: lefthook
  @graphql-codegen/cli: graphql-codegen graphql-code-generator graphql-codegen-esm gql-gen
  @hey-api/openapi-ts: openapi-ts
  @inlang/paraglide-js: paraglide-js
  @ladle/react: ladle
  @lhci/cli: lhci
  @ls-lint/ls-lint: ls-lint
  @microsoft/api-documenter: api-documenter
  @microsoft/api-extractor: api-extractor
  @microsoft/rush: rush rushx rush-pnpm
  @mikro-orm/cli: mikro-orm mikro-orm-esm
  @moonrepo/cli: moon moonx
  @nestjs/cli: nest
  @nuxt/cli: nuxi nuxt nuxi-ng nuxt-cli
  @nuxt/module-builder: nuxt-module-build nuxt-build-module
  @openapitools/openapi-generator-cli: openapi-generator-cli
  @opennextjs/cloudflare: opennextjs-cloudflare
  @pandacss/dev: panda pandacss
  @playwright/test @playwright/experimental-ct-react @playwright/experimental-ct-vue: playwright
  @quasar/app-vite @quasar/app-webpack: quasar
  @react-native-community/cli: rnc-cli react-native
  @react-router/dev: react-router
  @redocly/cli: redocly openapi
  @remix-run/dev: remix
  @remix-run/serve: remix-serve
  @rsbuild/core: rsbuild
  @rslib/core: rslib
  @rspress/core: rspress
  @rstest/core: rstest
  @sentry/cli: sentry-cli
  @stencil/core: stencil
  @stoplight/spectral-cli: spectral
  @storybook/cli: sb storybook getstorybook
  @storybook/test-runner: test-storybook
  @strapi/strapi: strapi
  @stryker-mutator/core: stryker
  @sveltejs/kit: svelte-kit
  @sveltejs/package: svelte-package
  @swc/cli: swc swcx spack
  @tanstack/router-cli: tsr
  @tauri-apps/cli: tauri
  @typescript/native-preview: tsgo
  @vercel/ncc: ncc
  @vscode/test-cli: vscode-test
  @vscode/vsce: vsce
  @vue/cli-service: vue-cli-service
  @web/dev-server: wds web-dev-server
  @web/test-runner: wtr web-test-runner
  @yao-pkg/pkg: pkg
  aws-cdk: cdk
  bun: bun bunx
  clean-css-cli: cleancss
  coffeescript: coffee cake
  commitizen: cz git-cz commitizen
  concurrently: concurrently conc
  cpx2: cpx
  cross-env: cross-env cross-env-shell
  cspell: cspell cspell-esm
  del-cli: del del-cli
  dependency-cruiser: depcruise dependency-cruise dependency-cruiser depcruise-baseline depcruise-fmt depcruise-wrap-stream-in-html
  dotenv:
  electron-builder: electron-builder install-app-deps
  expo: expo expo-modules-autolinking fingerprint
  firebase-tools: firebase
  flow-bin: flow
  gh-pages: gh-pages gh-pages-clean
  gql.tada: gql.tada gql-tada
  http-server: http-server hs
  husky: husky husky-run husky-upgrade
  knip: knip knip-bun
  less: lessc
  markdownlint-cli2: markdownlint-cli2 markdownlint-cli2-fix markdownlint-cli2-config
  mocha: mocha _mocha
  netlify-cli: netlify ntl
  nitropack: nitro nitropack
  npm: npm npx
  npm-check-updates: ncu npm-check-updates
  npm-package-json-lint: npmPkgJsonLint
  npm-run-all npm-run-all2: npm-run-all run-s run-p
  npm-run-all2: npm-run-all2
  nuxt nuxi: nuxt nuxi
  nx: nx nx-cloud
  open-cli: open-cli
  oxlint: oxlint oxc_language_server
  pm2: pm2 pm2-dev pm2-docker pm2-runtime
  pnpm: pnpm pnpx
  protobufjs-cli: pbjs pbts
  react-email: email
  sass-embedded: sass
  sequelize-cli: sequelize sequelize-cli
  serverless: serverless sls
  start-server-and-test: start-server-and-test server-test start-test
  storybook: storybook sb getstorybook
  tailwindcss: tailwindcss tailwind
  ts-node: ts-node ts-node-esm ts-node-script ts-node-cwd ts-node-transpile-only ts-script
  ts-node-dev: ts-node-dev tsnd
  ts-patch: ts-patch tspc
  tsup: tsup tsup-node
  ttypescript: ttsc ttsserver
  typeorm: typeorm typeorm-ts-node-commonjs typeorm-ts-node-esm
  typescript: tsc tsserver
  uglify-js: uglifyjs
  vercel: vercel vc
  vite-plus: vp
  wrangler: wrangler wrangler2
  yarn: yarn yarnpkg
`);
