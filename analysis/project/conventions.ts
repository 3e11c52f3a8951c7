// What a path says about a file, by habit rather than by any tool's rule.

const FIXTURE_FOLDER =
  /(^|\/)(_*(test-?)?fixtures?_*|__snapshots__|testdata|test-data)\/|(^|\/)(tests?|__tests__|specs?)\/(.+\/)?(samples?|cases|inputs?|expected|snapshots)\//;
const TEMPLATE_FOLDER = /(^|\/)templates?\//;
const TEST_FILE =
  /(^|\/)(tests?|__tests?__|__mocks__|specs?|e2e)\/|[._-](test|spec|test-d|bench|cy|e2e|stories)\.[^/]+$/;
const FOREIGN_FILE =
  /(^|\/)(_*generated_*|vendor(ed)?|third[_-]party)\/|[._-](generated|min)\.[^/]+$|\.gen\.[^/]+$/;
const DECLARATION_FILE = /\.d\.([^./]+\.)?[cm]?ts$/;

/** Input for tests: read by its path, and often broken on purpose. */
export function isFixture(path: string): boolean {
  return FIXTURE_FOLDER.test(path);
}

/** A fixture, or perhaps a generator's template. One that something imports is real code after all. */
export function isSampleData(path: string): boolean {
  return isFixture(path) || TEMPLATE_FOLDER.test(path);
}

export function looksLikeTest(path: string): boolean {
  return TEST_FILE.test(path);
}

/** Written by a program, or by another project. */
export function looksForeign(path: string): boolean {
  return FOREIGN_FILE.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return DECLARATION_FILE.test(path);
}
