import { absolute, HOLE } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

const FORMATS = '{yml,yaml,json,jsonc,toml}';

export const lefthook: Tool = {
  name: 'lefthook',
  title: 'Lefthook',
  docs: 'https://lefthook.dev/configuration/',
  packages: [
    'lefthook',
    '@evilmartians/lefthook',
    '@evilmartians/lefthook-installer',
    '@arkweid/lefthook',
  ],
  config: [`{,.,.config/}lefthook{,-local}.${FORMATS}`],
  relativeTo: 'cwd',
  *read(config, context) {
    const bases = config.get('extends');
    yield context.configs(context.glob(bases).map(absolute));
    yield context.modules(bases.strings().filter(({ text }) => text.includes('node_modules/')));
    const scripts = config.get('source_dir').string ?? '.lefthook';
    for (const [name, hook] of config.entries())
      yield* readHook(hook, `${scripts}/${name.text}`, context);
  },
};

function* readHook(hook: Value, scriptDir: string, context: Context): Claims {
  const jobs = [...hook.get('commands', '*').flat(), ...hook.get('jobs').flat()];
  for (const job of jobs) {
    // It fills in templates such as `{staged_files}`.
    const lines = rewrite(job.get('run').or(job.get('files')), (line) =>
      line.replace(/(?<!\$)\{\w+\}/g, HOLE),
    );
    const place = context.cd(job.get('root'));
    yield place.commands(lines, { isBareShell: true });
    yield* readHook(job.get('group'), scriptDir, place);
  }
  const scripts = [
    ...hook.get('scripts').entries(),
    ...jobs.flatMap((job) =>
      job
        .get('script')
        .strings()
        .map((name): [Text, Value] => [name, job]),
    ),
  ];
  for (const [name, script] of scripts) {
    const runner = script.get('runner').string ?? '';
    yield context.commands(
      { ...name, text: `${runner} ${scriptDir}/${name.text}` },
      { isBareShell: true },
    );
  }
}
