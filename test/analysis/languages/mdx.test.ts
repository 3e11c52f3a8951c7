import { describe, expect, it } from 'vitest';
import {
  factsOf,
  optionalSpecifiers,
  readsOf,
  reportableExports,
  requiredSpecifiers,
} from '../../support/facts.ts';

describe('an MDX file', () => {
  it.each(['\n', '\r\n'])('reads ESM, JSX and the layout, with %j', (lineEnd) => {
    const lines = [
      '---',
      'layout: ../Layout.astro',
      '---',
      `import * as ui from './ui';`,
      '',
      'export function Note() {',
      '',
      '  return <ui.Box />;',
      '}',
      '',
      `It's \`{ui.code}\` and \\{ui.escaped}: <ui.Tabs label={\`\${ui.label}\`}><Hint /></ui.Tabs>`,
    ];
    const facts = factsOf('.mdx', lines.join(lineEnd));
    expect(readsOf(facts, './ui')).toEqual(['Box@8', 'Tabs@11', 'label@11']);
    expect(optionalSpecifiers(facts)).toEqual(['../Layout.astro']);
    expect(facts.freeNames).toContain('Hint');
    expect(reportableExports(facts)).toEqual([]);
  });

  it('takes no import from samples, comments or prose', () => {
    const facts = factsOf(
      '.mdx',
      ...['````md', '```js', '', `import a from './fenced';`, '```', '````', ''],
      ...['- ~~~', '', `import b from './listed';`, '  ~~~', ''],
      ...['{/* Old:', '', `import c from './commented';`, '', '```js', '*/}', ''],
      ...['You can', `import d from './sentence'`, '', 'import duties are high.', ''],
      ...['```mdx-code-block', `import e from './live';`, '```', ''],
      `import f from './real';`,
    );
    expect(facts.error).toBeUndefined();
    expect(facts.imports.map(({ specifier }) => specifier)).toEqual(['./live', './real']);
  });

  it('keeps the imports of a statement that does not parse', () => {
    const facts = factsOf(
      '.mdx',
      `import a from './a';`,
      'Prose right below.',
      '',
      '{/* deadwood-ignore-file */}',
    );
    expect([requiredSpecifiers(facts), optionalSpecifiers(facts)]).toEqual([[], ['./a']]);
    expect(facts.suppressions).toMatchObject([{ marker: 'deadwood-ignore-file', line: 4 }]);
  });
});
