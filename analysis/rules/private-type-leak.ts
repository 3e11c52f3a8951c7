import type { RuleContext } from './context.ts';
import type { Observation } from './rule.ts';

export function* privateTypeLeaks({ checked }: RuleContext): Iterable<Observation> {
  for (const { path, facts } of checked) {
    const exported = new Set(facts.exports.map(({ declaration }) => declaration));
    for (const { name, line, column, declaration, tags } of facts.exports) {
      for (const index of facts.declarations[declaration ?? -1]?.signature ?? []) {
        const type = facts.declarations[index];
        // `typeof value` names a value, and callers can write that through the export.
        if (!type || exported.has(index) || type.kind === 'variable' || type.kind === 'function')
          continue;
        yield {
          rule: 'private-type-leak',
          path,
          line,
          column,
          symbol: `${name}.${type.name}`,
          message: `The signature of "${name}" names "${type.name}", which is not exported.`,
          related: [{ path, line: type.line, column: type.column }],
          tags,
        };
      }
    }
  }
}
