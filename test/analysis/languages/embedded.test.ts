import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EMBEDDED_LANGUAGES } from '../../../analysis/languages/embedded.ts';
import { factsOf, optionalSpecifiers, readsOf } from '../../support/facts.ts';

const EXTENSIONS = EMBEDDED_LANGUAGES.flatMap(({ extensions }) => extensions);
const FRAGMENTS = [
  ...'<>{}"\'`/\\=() \n',
  ...[
    '{{',
    '}}',
    '${',
    '<a ',
    '</a>',
    '<A>',
    '/>',
    '<!--',
    '-->',
    '/*',
    '*/',
    '---\n',
    '```',
    '\r\n',
    '😀',
  ],
  ...[
    '<template>',
    '<style>',
    ' :a=',
    ' v-for=',
    '{#each ',
    ' as ',
    '@import ',
    'url(',
    "import('./a')",
  ],
];

describe('every embedded language', () => {
  it.each(EXTENSIONS)('takes any markup in %s, and points inside the file', (extension) => {
    const texts = fc
      .array(fc.constantFrom(...FRAGMENTS), { maxLength: 40, size: 'max' })
      .map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        const facts = factsOf(extension, text);
        const lastLine = text.split('\n').length;
        expect(facts.imports.filter(({ line }) => line < 1 || line > lastLine)).toEqual([]);
        // Only a script can be broken, and the one that these fragments can open is Astro's.
        expect(facts.error && !text.includes('---')).toBeFalsy();
      }),
      { seed: 7, numRuns: 150 },
    );
  });

  it('survives markup that nests without end', () => {
    expect(factsOf('.astro', `${'{<a>'.repeat(1000)}{deep}`).freeNames).toContain('deep');
  });
});

describe('languages without a reader', () => {
  it('count whatever looks like an import as wholly used', () => {
    const facts = factsOf('.marko', `import { a } from "./a";`, '<user-card/>');
    expect(readsOf(facts, './a')).toEqual(['*@1']);
    expect(facts.freeNames).toContain('UserCard');
  });

  it("read Marko's style blocks", () => {
    const facts = factsOf('.marko', 'style.less {', '  @import "./theme";', '}');
    expect(facts.imports).toContainEqual(
      expect.objectContaining({ specifier: './theme', kind: 'style' }),
    );
    expect(optionalSpecifiers(facts)).toContain('less');
  });

  it('follow the imports of a GraphQL document', () => {
    const facts = factsOf(
      '.graphql',
      '#import "./a.graphql"',
      `# import B from 'b.gql'`,
      '# important "no"',
    );
    expect(optionalSpecifiers(facts)).toEqual(['./a.graphql', 'b.gql']);
  });
});
