import type { Claim } from '../../../project/claims.ts';
import { absolute } from '../../../project/config-files/data.ts';
import type { Text } from '../../../project/config-files/value.ts';
import { rewrite } from '../../texts.ts';
import type { Context, Tool } from '../../tool.ts';

export const gitlabCi: Tool = {
  name: 'gitlab-ci',
  title: 'GitLab CI',
  docs: 'https://docs.gitlab.com/ci/yaml/',
  isRootOnly: true,
  config: ['.gitlab-ci.{yml,yaml}'],
  relativeTo: 'cwd',
  *read(config, context) {
    const includes = config.get('include').or(config.get('*', 'trigger', 'include'));
    const paths = rewrite(includes.or(includes.get('local')), (path) => path.replace(/^\//, ''));
    yield context.configs(context.glob(paths).map(absolute));
    for (const job of [config, ...config.get('*').flat()]) {
      const steps = (key: string): Text[] => job.get(key).strings();
      // These two share a shell.
      yield runSteps([...steps('before_script'), ...steps('script')], context);
      yield runSteps(steps('after_script'), context);
    }
  },
};

function runSteps(steps: Text[], context: Context): Claim[] {
  const lines = rewrite(steps, (step) => step.replace(/\$\{?CI_PROJECT_DIR\}?/g, absolute('')));
  const moves = lines.some(({ text }) => /\b(cd|pushd) /.test(text));
  // A `cd` holds for the steps after it, at the price of their own line numbers.
  const script = rewrite(lines.slice(0, 1), () => lines.map(({ text }) => text).join('\n'));
  return context.commands(moves ? script : lines, { isBareShell: true });
}
