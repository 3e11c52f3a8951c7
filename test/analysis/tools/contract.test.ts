import { describe, expect, test } from 'vitest';
import { toolClaims } from '../../../analysis/tools/claims.ts';
import { TOOL_NAMES, TOOLS } from '../../../analysis/tools/registry.ts';
import { projectOf } from '../../support/tools.ts';

/** One path that a pattern matches. */
function sampleOf(pattern) {
  const chosen = pattern.replace(/\{([^{},]*)[^{}]*\}/, '$1');
  if (chosen !== pattern) return sampleOf(chosen);
  return pattern.replaceAll('**/', '').replace(/\*+/g, 'x');
}

const ODD_CONFIGS = [
  '',
  '{',
  'null',
  '[1, [null, {}]]',
  '{"__proto__": 1, "plugins": 3}',
  'export default make()',
];

test('no two tools share a name', () => {
  expect(new Set(TOOL_NAMES).size).toBe(TOOL_NAMES.length);
});

describe.each(TOOLS.map((tool) => [tool.name, tool]))('%s', (name, tool) => {
  const devDependencies = Object.fromEntries(
    (tool.packages ?? []).map((each) => [sampleOf(each), '*']),
  );
  const configs = [...(tool.config ?? []), ...(tool.sharedConfig ?? [])].map(sampleOf);
  const projectWith = (text, settings) => {
    const files = Object.fromEntries(configs.map((path) => [path, text]));
    const commands = Object.keys(tool.commands ?? {}).flatMap((binary) => [
      binary,
      `${binary} a -b -- c`,
    ]);
    return projectOf(
      { ...files, 'package.json': { devDependencies, scripts: { ...commands } } },
      settings,
    );
  };

  test('is described, can be turned on, and names only tools that exist', () => {
    expect(name).toMatch(/^[a-z\d]+(-[a-z\d]+)*$/);
    expect(tool.title).toMatch(/\S/);
    expect(new URL(tool.docs).protocol).toBe('https:');
    expect(
      tool.packages ?? tool.files ?? tool.config ?? tool.commands ?? tool.isAlwaysOn,
    ).toBeTruthy();
    const fields = Object.values(tool.fields ?? {});
    const named = [
      ...Object.keys(tool.hosts ?? {}),
      ...fields.flatMap((field) => field.tool ?? []),
    ];
    expect(named.filter((other) => !TOOL_NAMES.includes(other))).toEqual([]);
  });

  test('makes well-formed claims, whatever its config holds', () => {
    const claims = ODD_CONFIGS.flatMap((text) => toolClaims(projectWith(text, { [name]: true })));
    const isMalformed = (claim) =>
      claim.origin.line < 1 ||
      /__tree__|\uFFFC|undefined\b|\[object /.test(
        Object.values(claim)
          .flat()
          .filter((value) => typeof value === 'string')
          .join(' '),
      );
    expect(claims.filter(isMalformed)).toEqual([]);
  });

  test('is silent when it is switched off', () => {
    const claims = toolClaims(projectWith('{}', { [name]: false }));
    expect(claims.filter(({ origin }) => origin.via === tool.title)).toEqual([]);
  });
});
