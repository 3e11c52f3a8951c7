import type { Tool } from '../../tool.ts';

const PHASES =
  'before_install install before_script script before_cache after_success after_failure before_deploy after_deploy after_script'.split(
    ' ',
  );

export const travis: Tool = {
  name: 'travis',
  title: 'Travis CI',
  docs: 'https://docs.travis-ci.com/user/job-lifecycle/',
  isRootOnly: true,
  config: ['.travis.yml'],
  *read(config, context) {
    for (const job of [config, config.get('jobs', 'include'), config.get('matrix', 'include')]) {
      const scripts = [...PHASES.map((phase) => job.get(phase)), job.get('deploy', 'script')];
      yield context.commands(scripts, { isBareShell: true });
    }
  },
};
