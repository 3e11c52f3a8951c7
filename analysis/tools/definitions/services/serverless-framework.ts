import type { Value } from '../../../project/config-files/value.ts';
import { SCRIPT } from '../../patterns.ts';
import { existingFiles, textOfFile } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Command, Context, Tool } from '../../tool.ts';
import { handlerFiles } from './handlers.ts';

const command: Command = { flags: { '-c --config': 'config' } };
const FILE_VARIABLE = /\$\{file\(['"]?([^)'"$]+)['"]?\)/g;

export const serverlessFramework: Tool = {
  name: 'serverless-framework',
  title: 'Serverless Framework',
  docs: 'https://www.serverless.com/framework/docs/providers/aws/guide/serverless.yml',
  packages: ['serverless', 'osls'],
  config: ['serverless.{yml,yaml,json}'],
  sharedConfig: [`serverless.${SCRIPT}`],
  *read(config, context) {
    const plugins = config.get('plugins');
    yield context.modules([plugins.strings(), plugins.get('modules')]);
    const text = textOfFile(config.file.path, context);
    const included = rewrite([text], (all) =>
      [...all.matchAll(FILE_VARIABLE)].map(([, path = '']) => path),
    );
    yield context.entry(included);
    const lists = [
      config.get('functions'),
      ...included.map(({ text: path }) => context.load(path)),
    ];
    for (const list of lists) {
      const handlers = list
        .get('*', 'handler')
        .or(list.get('handler'), list.get('functions', '*', 'handler'));
      yield context.production([
        handlerFiles(handlers),
        handlers
          .partialStrings('*')
          .map((each) => handlerFiles([{ ...each, text: each.text.replace('*', '') }])),
      ]);
    }
    yield* readBundlers(config, context);
  },
  commands: { serverless: command, sls: command },
};

function* readBundlers(config: Value, context: Context): Claims {
  const custom = config.get('custom');
  const esbuild = custom.get('esbuild').or(config.get('build', 'esbuild'));
  if (esbuild.isSet) yield context.implies('esbuild');
  yield context.entry([
    esbuild.get('config'),
    esbuild.get('configFile'),
    esbuild.get('plugins'),
    esbuild.get('inject'),
  ]);
  const webpack = custom.get('webpack');
  yield context.configs(existingFiles(webpack.or(webpack.get('webpackConfig')), context), {
    tool: 'webpack',
  });
}
