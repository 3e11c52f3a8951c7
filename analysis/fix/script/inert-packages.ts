/** Widely used libraries that only define their exports when they are loaded. */
const INERT = new Set(
  `
  @angular/common @angular/core @babel/parser @babel/types @tanstack/react-query acorn ajv axios
  chalk class-variance-authority classnames clsx commander date-fns dayjs debug es-toolkit execa
  express fast-glob glob globby graphql immer js-yaml kleur lodash lodash-es lucide-react luxon
  magic-string micromatch minimatch minimist moment ms nanoid pathe picocolors picomatch preact
  preact/hooks prop-types qs ramda react react-dom react-router react-router-dom redux remeda
  rxjs rxjs/operators semver solid-js svelte svelte/store tailwind-merge tslib typescript
  underscore uuid valibot vue vue-router yaml yup zod zustand
  `.match(/\S+/g),
);

const SPLIT_BY_FUNCTION = /^(lodash(-es)?|date-fns|es-toolkit|ramda|semver)\//;

export function isInertPackage(specifier: string): boolean {
  return INERT.has(specifier) || SPLIT_BY_FUNCTION.test(specifier);
}
