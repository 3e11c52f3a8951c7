import type { Value } from '../../../project/config-files/value.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { foldersOf } from '../support.ts';

export const nest: Tool = {
  name: 'nest',
  title: 'NestJS',
  docs: 'https://docs.nestjs.com/cli/monorepo#cli-properties',
  packages: ['@nestjs/cli', '@nestjs/core'],
  config: ['nest-cli.json', '.nest-cli.json', '.nestcli.json', 'nest.json'],
  *read(config, context) {
    yield context.modules(config.get('collection'), { isOptional: true });
    if (context.lists('@nestjs/cli')) yield context.implies('@nestjs/schematics');
    for (const project of [config, ...config.get('projects', '*').flat()]) {
      for (const source of foldersOf(project.get('sourceRoot'), 'src', context))
        yield source.production(project.get('entryFile'), { default: 'main' });
      yield* readCompiler(project.get('compilerOptions'), context);
    }
  },
  commands: {
    nest: {
      flags: { '-c --config': 'config', '--webpackPath': { as: 'config', tool: 'webpack' } },
      valued: '-b --builder --entryFile --sourceRoot',
      *read(args, context) {
        yield* readBuilder(
          [
            ...args.get('-b --builder').map(({ text }) => text),
            args.has('--webpack') ? 'webpack' : '',
          ],
          context,
        );
        yield context.at([args.get('--sourceRoot'), 'src']).production(args.get('--entryFile'));
      },
    },
  },
};

function* readCompiler(options: Value, context: Context): Claims {
  const plugins = options.get('plugins');
  yield context.modules([plugins.strings(), plugins.get('name')]);
  yield context.entry([
    options.get('webpackConfigPath'),
    options.get('builder', 'options', 'configPath'),
  ]);
  const builders = [options.get('builder').string, options.get('builder', 'type').string];
  yield* readBuilder([...builders, options.get('webpack').isTrue ? 'webpack' : ''], context);
}

function* readBuilder(names: (string | undefined)[], context: Context): Claims {
  if (names.includes('swc')) yield context.implies(['@swc/cli', '@swc/core']);
  if (names.includes('webpack')) yield context.implies(['webpack', 'ts-loader']);
}
