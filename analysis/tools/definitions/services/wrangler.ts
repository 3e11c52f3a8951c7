import type { Claim } from '../../../project/claims.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import { packageNameOf } from '../../../project/specifier.ts';
import { SCRIPT, SOURCE } from '../../patterns.ts';
import { rewrite } from '../../texts.ts';
import type { Context, Tool } from '../../tool.ts';

export const wrangler: Tool = {
  name: 'wrangler',
  title: 'Wrangler',
  docs: 'https://developers.cloudflare.com/workers/wrangler/configuration/',
  packages: ['wrangler'],
  config: ['wrangler{,.*}.{toml,json,jsonc}'],
  ignore: ['worker-configuration.d.ts'],
  virtual: ['cloudflare:*', '__STATIC_CONTENT_MANIFEST'],
  *read(config, context) {
    for (const part of [config, config.get('env', '*')]) {
      const main = part.get('main');
      // `main` may be a build's output, or a module of a framework's adapter.
      yield context.production(main);
      yield context.implies(rewrite(main, packageNameOf));
      yield context
        .cd(part.get('build', 'cwd'))
        .commands(part.get('build', 'command'), { isBareShell: true });
      yield context.aliases(part.get('alias'));
    }
    if (config.get('pages_build_output_dir').isSet) yield pagesFunctions(context);
    if (config.get('main').string?.includes('.open-next'))
      yield context.entry(`open-next.config.${SCRIPT}`);
  },
  commands: {
    wrangler: {
      flags: { '-c --config': 'config' },
      subcommands: 'dev deploy publish pages',
      *read({ subcommand, positionals }, context) {
        if (subcommand === 'pages') yield pagesFunctions(context);
        else if (subcommand)
          yield context.production(positionals.filter(({ text }) => isScript(text)));
      },
    },
  },
};

function pagesFunctions(context: Context): Claim[] {
  return context.production([`functions/**/*.${SOURCE}`, '{,public/}_worker.js']);
}
