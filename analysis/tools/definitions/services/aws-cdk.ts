import { absolute } from '../../../project/config-files/data.ts';
import { isScript } from '../../../project/config-files/evaluator/modules.ts';
import type { Value } from '../../../project/config-files/value.ts';
import { dirname } from '../../../tree/paths.ts';
import { SCRIPT } from '../../patterns.ts';
import { sourcesWith, textOfFile } from '../../searching.ts';
import { rewrite } from '../../texts.ts';
import type { Claims, Context, Tool } from '../../tool.ts';
import { handlerFiles } from './handlers.ts';

export const awsCdk: Tool = {
  name: 'aws-cdk',
  title: 'AWS CDK',
  docs: 'https://docs.aws.amazon.com/cdk/v2/guide/configure-env.html',
  packages: ['aws-cdk', 'aws-cdk-lib'],
  config: ['cdk.json'],
  fields: { app: { as: 'command', isProduction: true }, build: 'command' },
  *setup(context) {
    for (const source of sourcesWith([/aws-lambda/, /Function\(/], context))
      yield* readFunctions(source, context);
  },
  commands: { cdk: { flags: { '-a --app': 'command' } } },
};

function* readFunctions(source: Value, context: Context): Claims {
  const { path, literals } = source.file;
  const texts = literals?.() ?? [];
  if (textOfFile(path, context).text.includes('NodejsFunction')) yield context.implies('esbuild');
  // Without an `entry`, NodejsFunction takes `stack.id.ts` beside `stack.ts`.
  yield context.production(absolute(path.replace(/\.\w+$/, `.*.${SCRIPT}`)));
  // A bare name is the last part of a `path.join`.
  const names = texts.filter(({ text }) => isScript(text) && /^[\w.-]+$/.test(text));
  yield context.production(rewrite(names, (name) => `**/${name}`));
  // Constructs are built inside classes, where only the strings can be seen.
  for (const place of [context, context.at(absolute(dirname(path)))]) {
    const files = texts.filter(({ text }) => isScript(text) && !text.includes('*'));
    yield place.production(files);
    const folders = texts.filter(
      ({ text }) => /\w/.test(text) && place.project.tree.hasDirectory(place.path(text)),
    );
    for (const folder of folders) yield place.at(folder).production(handlerFiles(texts));
  }
}
