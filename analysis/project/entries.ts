// The entry points that a project states itself: in its manifests, tsconfigs and config.
import { isRecord } from '../collections.ts';
import { escapeGlob, glob, globUnder, isNegated } from '../tree/glob.ts';
import { join, relative } from '../tree/paths.ts';
import type { Claim, Origin } from './claims.ts';
import { DEFAULT_ENTRIES } from './config/config.ts';
import { isDeclarationFile } from './conventions.ts';
import { stringsIn } from './json.ts';
import type { Project, Workspace } from './model.ts';
import { subpathMap, subpathTargets } from './resolve/package-maps.ts';
import { SCRIPT_EXTENSIONS } from './resolve/probe.ts';
import type { Resolver } from './resolve/resolver.ts';
import { matchWildcard } from './specifier.ts';
import type { Tsconfigs } from './tsconfig.ts';

const CODE_FIELDS = ['main', 'module', 'browser', 'source', 'unpkg', 'jsdelivr', 'react-native'];
const FILE_FIELDS = [...CODE_FIELDS, 'bin', 'types', 'typings', 'svelte', 'style', 'sass'];

export function entryClaims(project: Project, resolver: Resolver, tsconfigs: Tsconfigs): Claim[] {
  return project.workspaces
    .filter(({ isIgnored }) => !isIgnored)
    .flatMap((workspace) => [
      ...manifestEntries(project, workspace, resolver),
      ...configuredEntries(project, workspace),
      ...ownConfig(project, workspace),
      ...tsconfigs.at(workspace.dir).map(({ path, files }) => {
        const origin = { path, line: 1, column: 1, via: '"files"' };
        return entry(workspace, files.map(escapeGlob), origin, false);
      }),
    ]);
}

function entry(
  workspace: Workspace,
  patterns: string[],
  origin: Origin,
  isProduction: boolean,
): Claim {
  return {
    kind: 'entry',
    patterns,
    exports: 'public',
    origin,
    workspace: workspace.dir,
    isProduction,
  };
}

/** A config that is a script is code like any other, and no import leads to it. */
function ownConfig({ config: { path } }: Project, workspace: Workspace): Claim[] {
  if (path === undefined || workspace.parent) return [];
  const origin = { path, line: 1, column: 1, via: 'the config' };
  return [{ kind: 'entry', patterns: [escapeGlob(path)], origin, workspace: workspace.dir }];
}

function configuredEntries({ config }: Project, workspace: Workspace): Claim[] {
  const written = workspace.settings.entry;
  const patterns = written ?? DEFAULT_ENTRIES;
  const path = (written && config.path) ?? workspace.manifest.path;
  const origin = { path, line: 1, column: 1, via: written ? '"entry"' : 'the default entry names' };
  const under = (pattern: string): string => globUnder(workspace.dir, pattern.replace(/!$/, ''));
  const isMarked = (pattern: string): boolean => pattern.endsWith('!');
  // Where no pattern is marked for production, there is no telling them apart.
  const shipped = patterns.some(isMarked)
    ? patterns.filter((pattern) => isMarked(pattern) || isNegated(pattern))
    : patterns;
  const all = patterns.filter((pattern) => !(isMarked(pattern) && isNegated(pattern)));
  return [
    entry(workspace, shipped.map(under), origin, true),
    entry(workspace, all.map(under), origin, false),
  ];
}

function* manifestEntries(
  project: Project,
  workspace: Workspace,
  resolver: Resolver,
): Generator<Claim> {
  const { dir, manifest } = workspace;
  const claim = (files: string[], ...keys: string[]): Claim => {
    const origin = {
      path: manifest.path,
      ...manifest.document.positionOf(keys),
      via: `"${keys.join('.')}"`,
    };
    return entry(workspace, files.map(escapeGlob), origin, true);
  };
  const filesOf = (targets: unknown): string[] =>
    stringsIn(targets).flatMap((target) => resolver.files.target(join(dir, target)));

  const filesOfExport = (targets: unknown): string[] =>
    isRecord(targets) && 'types' in targets
      ? [...filesOf(targets.types), ...filesOf(targets).filter((path) => !isDeclarationFile(path))]
      : filesOf(targets);

  const { publishConfig, directories, files } = manifest.fields;
  const variants = isRecord(publishConfig) ? [manifest.fields, publishConfig] : [manifest.fields];
  for (const fields of variants) {
    const prefix = fields === publishConfig ? ['publishConfig'] : [];
    for (const field of FILE_FIELDS) {
      if (!(field in fields)) continue;
      const found = filesOf(fields[field]);
      // Types beside a file are only looked for where the manifest names none.
      const isUntyped = field === 'bin' || (CODE_FIELDS.includes(field) && 'types' in fields);
      yield claim(
        isUntyped ? found.filter((path) => !isDeclarationFile(path)) : found,
        ...prefix,
        field,
      );
    }
    for (const [subpath, targets] of Object.entries(subpathMap(fields.exports))) {
      const exported = subpath.includes('*')
        ? stringsIn(targets).flatMap((target) =>
            expand(project, resolver, { dir, subpath, target, exports: fields.exports }),
          )
        : filesOfExport(targets);
      yield claim(exported, ...prefix, 'exports', subpath);
    }
  }
  if (isRecord(directories) && typeof directories.bin === 'string') {
    yield claim([...project.tree.under(join(dir, directories.bin))], 'directories', 'bin');
  }
  // Without `exports`, users can import any published file, and one that is named is meant for that.
  if (!manifest.isPrivate && manifest.fields.exports === undefined && Array.isArray(files)) {
    yield claim(
      stringsIn(files).flatMap((file) => project.tree.locate(join(dir, file)) ?? []),
      'files',
    );
  }
}

interface WildcardExport {
  dir: string;
  subpath: string;
  target: string;
  exports: unknown;
}

/** The files that a wildcard exports, less those that a more exact subpath takes away. */
function expand({ tree }: Project, { outputs }: Resolver, wildcard: WildcardExport): string[] {
  const { dir, subpath, target, exports } = wildcard;
  // "./*" opens the whole package, which says nothing of what is meant to be used.
  if (!target.includes('*') || join(target) === '*') return [];
  const path = join(dir, target);
  const sources = outputs
    .sourcesOf(path)
    .filter((stem) => stem.includes('*') && stem !== join(dir, '*'));
  const groups = [
    [path],
    ...sources.map((stem) =>
      [...SCRIPT_EXTENSIONS, '.vue', '.svelte'].map((ending) => stem + ending),
    ),
  ];
  for (const patterns of groups) {
    const files = patterns.flatMap((pattern) =>
      glob(tree, [join(escapeGlob(pattern.replace(/[^/]*\*.*/, '')), '**')]).filter((file) => {
        const rest = matchWildcard(relative(dir, pattern), relative(dir, file));
        return (
          rest !== undefined &&
          subpathTargets(
            exports,
            subpath.replace('*', () => rest),
          ).length > 0
        );
      }),
    );
    if (files.length > 0) return files;
  }
  return [];
}
