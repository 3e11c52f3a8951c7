import type { Claim, Origin } from '../project/claims.ts';
import type { Project, Workspace } from '../project/model.ts';
import { Session } from './session.ts';
import type { Context } from './tool.ts';
import { toolboxOf } from './toolbox.ts';

/** The scripts that run where the product is installed or deployed. */
const PRODUCTION_SCRIPT = /^(pre|post)?(start|install)$|^start:prod(uction)?$/;

/** What the tools and package.json scripts of every workspace use. */
export function toolClaims(project: Project): Claim[] {
  const session = new Session(project);
  const contexts = project.workspaces
    .filter(({ isIgnored }) => !isIgnored)
    .map((workspace) => {
      const origin = { path: workspace.manifest.path, line: 1, column: 1, via: 'package.json' };
      return session.contextOf(workspace, origin);
    });

  const configFiles = contexts.flatMap((context) =>
    toolboxOf(project)
      .all.filter((tool) => session.isOn(tool, context.workspace))
      .flatMap((tool) => {
        session.want(tool, context);
        return session.configFilesOf(tool, context);
      }),
  );
  project.tree.preload(configFiles);

  // Scripts go first: a tool that one of them gives a config doesn't fall back on its defaults.
  const fromScripts = contexts.flatMap(scriptClaims);
  return [...fromScripts, ...session.activateWanted((_, { workspace }) => !workspace.isIgnored)];
}

/** What one shell command uses, such as one that a source file runs. */
export function commandClaims(
  project: Project,
  script: string,
  origin: Origin,
  workspace: Workspace,
): Claim[] {
  const session = new Session(project);
  const claims = session.contextOf(workspace, origin).commands(script);
  return [
    ...claims,
    ...session.activateWanted((tool, context) => !session.isOn(tool, context.workspace)),
  ];
}

function scriptClaims(context: Context): Claim[] {
  const { path, scripts, document } = context.workspace.manifest;
  return Object.entries(scripts).flatMap(([name, script]) => {
    const origin = { path, ...document.positionOf(['scripts', name]), via: `the "${name}" script` };
    return context
      .with({ origin })
      .commands(script, { isProduction: PRODUCTION_SCRIPT.test(name) });
  });
}
