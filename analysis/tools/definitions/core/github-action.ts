import { absolute } from '../../../project/config-files/data.ts';
import type { Tool } from '../../tool.ts';
import { readSteps } from './github-actions.ts';

export const githubAction: Tool = {
  name: 'github-action',
  title: 'GitHub Action metadata',
  docs: 'https://docs.github.com/actions/reference/workflows-and-actions/metadata-syntax',
  config: ['action.{yml,yaml}', '{.github,actions}/**/action.{yml,yaml}'],
  *read(action, context) {
    const runs = action.get('runs');
    for (const file of ['pre', 'main', 'post'].flatMap((key) => runs.get(key).strings())) {
      yield context.modules(
        { ...file, text: `./${file.text}` },
        { isOptional: true, isProduction: true },
      );
      // An action is committed as a bundle, whose source is under `src` by convention.
      const name = /^(?:\.\/)?(?:dist|lib|build)\/(.+)\.[cm]?js$/.exec(file.text)?.[1];
      if (name === undefined) continue;
      yield context.production(`src/${name}`, { exports: 'public' });
      yield context.ignore(
        `${file.text.replace(/^(\.\/)?([^/]+).*/, '$2')}/**/{index,*.index,sourcemap-register}.{js,cjs}`,
      );
    }
    yield* readSteps(runs.get('steps'), context.at(absolute(context.cwd)));
  },
};
