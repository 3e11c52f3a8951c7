import { absolute } from '../../../project/config-files/data.ts';
import type { Text, Value } from '../../../project/config-files/value.ts';
import { dirname, join, relative } from '../../../tree/paths.ts';
import type { Claims, Context, Tool } from '../../tool.ts';

/** The inputs by which well-known actions take a command. */
const COMMAND_INPUTS = new Map([
  ['changesets/action', ['version', 'publish']],
  ['nick-fields/retry', ['command']],
  ['cypress-io/github-action', ['build', 'start', 'command']],
  ['coactions/setup-xvfb', ['run']],
  ['CodSpeedHQ/action', ['run']],
]);

/** The packages that well-known actions run from the project's own install. */
const ACTION_PACKAGES = new Map([
  ['changesets/action', '@changesets/cli'],
  ['chromaui/action', 'chromatic'],
  ['cloudflare/wrangler-action', 'wrangler'],
  ['cypress-io/github-action', 'cypress'],
  ['andresz1/size-limit-action', 'size-limit'],
]);

export const githubActions: Tool = {
  name: 'github-actions',
  title: 'GitHub Actions',
  docs: 'https://docs.github.com/actions/reference/workflows-and-actions/workflow-syntax',
  isRootOnly: true,
  config: ['.github/workflows/*.{yml,yaml}'],
  relativeTo: 'cwd',
  *read(workflow, context) {
    for (const job of workflow.get('jobs', '*').flat()) {
      const defaults = [job, workflow].map(
        (owner) => owner.get('defaults', 'run', 'working-directory').string,
      );
      yield* readSteps(job.get('steps'), context, defaults.find(Boolean));
    }
  },
};

export function* readSteps(steps: Value, context: Context, defaultDir = '.'): Claims {
  // The repository may be checked out into a folder.
  const checkouts = steps
    .flat()
    .filter(
      (step) =>
        step.get('uses').string?.startsWith('actions/checkout') &&
        !step.get('with', 'repository').isSet,
    );
  const prefix = checkouts.map((step) => step.get('with', 'path').string).find(Boolean);
  for (const step of steps.flat()) {
    const dir = step.get('working-directory').string ?? defaultDir;
    const inRepository = prefix === undefined ? dir : relative(join(prefix), join(dir));
    const isKnown = context.project.tree.hasDirectory(context.path(inRepository));
    const place = isKnown ? context.cd(inRepository || '.') : context.with({ isOptional: true });
    const isShell = /^(\S*\/)?(ba|z)?sh\b/.test(step.get('shell').string ?? 'bash');
    const scripts = step
      .get('run')
      .strings()
      .map((script) => withPaths(script, context));
    yield place.commands(scripts, { isBareShell: true, isOptional: !isShell || place.isOptional });
    yield* readAction(step, context);
  }
}

function* readAction(step: Value, context: Context): Claims {
  const action = step.get('uses').string?.replace(/@.*/, '') ?? '';
  const inputs = step.get('with');
  const root = context.at(absolute(context.cwd));
  yield root.commands(
    COMMAND_INPUTS.get(action)?.map((name) => inputs.get(name)),
    { isBareShell: true },
  );
  yield root.implies(ACTION_PACKAGES.get(action));
  if (action !== 'actions/github-script') return;
  for (const script of inputs.get('script').strings()) {
    const paths = [...script.text.matchAll(/["'`}](\.?\/[\w./@-]+)["'`]/g)];
    yield root.entry(paths.map(([, path]) => ({ ...script, text: `./${path}` })));
  }
}

function withPaths(script: Text, context: Context): Text {
  const text = script.text
    .replace(/\$\{\{ *github\.workspace *\}\}/g, absolute(''))
    .replace(/\$\{\{ *github\.action_path *\}\}|\$\{?GITHUB_ACTION_PATH\}?/g, () =>
      absolute(dirname(context.origin.path)),
    );
  return { ...script, text };
}
