import { confidenceOf, type Doubt, LOW_CONFIDENCE } from '../finding.ts';
import type { FactReader } from '../languages/reader.ts';
import type { Claim } from '../project/claims.ts';
import { looksLikeTest } from '../project/conventions.ts';
import { entryClaims } from '../project/entries.ts';
import type { Project } from '../project/model.ts';
import { PackageIndex } from '../project/packages/package-index.ts';
import { Resolver } from '../project/resolve/resolver.ts';
import { sourceFiles } from '../project/sources.ts';
import { Tsconfigs } from '../project/tsconfig.ts';
import { toolClaims } from '../tools/claims.ts';
import { glob } from '../tree/glob.ts';
import { ambientFiles } from './ambient.ts';
import { AutoImports } from './auto-imports.ts';
import { FileDoubts } from './file-doubts.ts';
import { subjects } from './ledger.ts';
import { type Module, Modules } from './modules.ts';
import { Usage } from './usage.ts';

/** All that the rules know of a tree. */
export interface Graph {
  project: Project;
  packages: PackageIndex;
  claims: readonly Claim[];
  modules: Modules;
  /** The project's own code, live or not. */
  sources: readonly string[];
  isStrict: boolean;
  usage: Usage;
  /** The sources that no entry point reaches, each with the reasons why it may be used anyway. */
  unreached: Map<Module, Doubt[]>;
  /** What the shipped product alone uses. Worked out anew by each call. */
  productionUsage(): Usage;
}

export interface GraphOptions {
  isStrict: boolean;
  /** Whether the project has said that a file is not to be called unused. */
  isExempt(path: string): boolean;
  onParse?: (done: number, total: number) => void;
}

export function buildGraph(project: Project, reader: FactReader, options: GraphOptions): Graph {
  const { isStrict } = options;
  const tsconfigs = new Tsconfigs(project);
  const fromTools = toolClaims(project);
  const resolver = new Resolver(project, tsconfigs, fromTools);
  const claims = [...entryClaims(project, resolver, tsconfigs), ...fromTools];
  const sources = sourceFiles(project, claims, resolver.outputs);
  reader.prepare(sources, options.onParse);

  const modules = new Modules(project, resolver, reader);
  const packages = new PackageIndex(project);
  const autoImports = new AutoImports(project.tree, modules, claims);
  const usageOf = (isProduction: boolean): Usage => {
    const usage = new Usage({ project, modules, packages, autoImports, isStrict });
    usage.enter(claims.filter((claim) => claim.isProduction || !isProduction));
    const unused = sources
      .map((path) => modules.at(path))
      .filter((module) => !usage.live.has(module));
    usage.keep(ambientFiles(unused, usage.live, tsconfigs), 'the TypeScript compiler');
    return usage;
  };

  const { production } = project.config.policy;
  const usage = usageOf(production);
  const candidates = production ? withoutTooling(project, sources, claims) : sources;
  const unreached = settleUnreached(
    usage,
    candidates.map((path) => modules.at(path)),
    claims,
    strayPages(project, sources),
    options,
  );
  const productionUsage = (): Usage => usageOf(true);
  return {
    project,
    packages,
    claims,
    modules,
    sources,
    isStrict,
    usage,
    unreached,
    productionUsage,
  };
}

/** A page needs no importer: a browser opens it, or a server in another language renders it. */
function strayPages({ tree, workspaceOf }: Project, sources: readonly string[]): string[] {
  const own = new Set(sources);
  return tree.paths.filter(
    (path) => /\.(html?|mdx)$/.test(path) && !own.has(path) && !workspaceOf(path).isIgnored,
  );
}

/** Tests and configs are no part of the product, but neither are they dead. */
function withoutTooling(project: Project, sources: readonly string[], claims: Claim[]): string[] {
  const tooling = new Set(
    claims.flatMap((claim) =>
      claim.kind === 'entry' && !claim.isProduction ? glob(project.tree, claim.patterns) : [],
    ),
  );
  return sources.filter((path) => !tooling.has(path) && !looksLikeTest(path));
}

/**
 * If a file may be in use, so may all that it imports. Each kind of doubt is spread through the
 * graph in turn, the strongest first, so that nothing is more surely dead than its only user.
 */
function settleUnreached(
  usage: Usage,
  candidates: Module[],
  claims: readonly Claim[],
  pages: string[],
  { isExempt }: GraphOptions,
): Map<Module, Doubt[]> {
  const exempt = candidates.filter((module) => !usage.live.has(module) && isExempt(module.path));
  usage.keep(
    exempt.map(({ path }) => path),
    'the config or a comment',
  );

  const fileDoubts = new FileDoubts(usage.live, claims);
  const dead = candidates.filter((module) => !usage.live.has(module));
  const own = new Map(dead.map((module) => [module, fileDoubts.about(module)]));
  const below = (limit: number): string[] =>
    dead.filter((module) => confidenceOf(own.get(module) ?? []) < limit).map(({ path }) => path);
  const reason = 'A file that may be in use names it.';
  usage.keep([...below(LOW_CONFIDENCE), ...pages], 'a habit', { factor: 0.4, reason });
  usage.suppose(usage.maybeLoaded, {
    factor: 0.6,
    reason: 'An import of a built path may load its file.',
  });
  usage.keep(below(1), 'a habit', { factor: 0.7, reason });

  const doubtsOf = (module: Module): Doubt[] => {
    const mine = own.get(module) ?? [];
    const spread = usage.ledger.doubtsAbout(subjects.file(module.path));
    return confidenceOf(mine) <= confidenceOf(spread) || confidenceOf(mine) < LOW_CONFIDENCE
      ? mine
      : spread;
  };
  return new Map([...exempt, ...dead].map((module) => [module, doubtsOf(module)]));
}
