import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import { runFile } from '../../scripts/files.ts';
import { existingFiles } from '../../searching.ts';
import { joinWords } from '../../texts.ts';
import type { Command, Tool } from '../../tool.ts';

const command: Command = {
  subcommands: 'start restart reload startOrRestart startOrReload',
  valued: '-n --name -i --instances --env --interpreter --node-args --only --cwd -l --log',
  *read({ positionals: [target], rest }, context) {
    if (!target) return;
    const isConfig = /\.(json|ya?ml)$|\.config\.[cm]?js$/.test(target.text);
    const shipped = context.with({ isProduction: true });
    if (isConfig) yield context.configs(existingFiles([target], context));
    else if (/^(npm|yarn|pnpm|bun)$/.test(target.text)) yield shipped.run([target, rest]);
    else if (target.text.includes(' ')) yield shipped.commands(target, { isBareShell: true });
    else yield runFile([target, ...rest], shipped);
  },
};

export const pm2: Tool = {
  name: 'pm2',
  title: 'PM2',
  docs: 'https://pm2.keymetrics.io/docs/usage/application-declaration/',
  packages: ['pm2'],
  config: ['{ecosystem,pm2}.config.{js,cjs,mjs,json}', 'ecosystem.{json,yml,yaml}'],
  *read(config, context) {
    for (const app of config.or(config.get('apps')).flat()) {
      const place = context.cd(app.get('cwd')).with({ isProduction: true });
      const [script] = app.get('script').strings();
      if (!script) continue;
      const isFile =
        place.has(script.text) || (isScript(script.text) && !script.text.includes(' '));
      const runtime = [
        app.get('interpreter').string ?? 'node',
        app
          .get('node_args')
          .or(app.get('interpreter_args'))
          .strings()
          .map(({ text }) => text),
      ].flat();
      const start = isFile ? { ...script, text: [...runtime, script.text].join(' ') } : script;
      yield place.commands(joinWords([start, ...app.get('args').strings()]), { isBareShell: true });
      if (isFile) yield place.entry(script, { exports: 'public' });
    }
  },
  commands: { pm2: command, 'pm2-runtime': command, 'pm2-dev': command },
};
