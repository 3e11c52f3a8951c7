import { Argument, type Command } from 'commander';
import { RULE_IDS, type RuleId, ruleOf } from '../../analysis/rule-table.ts';
import { addOutputFlags } from '../flags.ts';
import { examples } from '../help.ts';
import { emit, type OutputFlags, paletteOf } from '../output.ts';
import { ruleList } from '../values.ts';

interface ExplainFlags extends OutputFlags {
  format: 'human' | 'json';
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('describe a rule, or list them all')
    .description('Says what a rule reports, what to do about it, and how to silence it.')
    .addArgument(new Argument('[rule]', "by our name, knip's or fallow's").argParser(ruleList))
    .addHelpText('after', examples({ explain: 'all rules', 'explain unused-export': 'one rule' }))
    .action(runExplain);
  addOutputFlags(command, ['human', 'json']);
}

async function runExplain(ids: RuleId[] | undefined, flags: ExplainFlags): Promise<void> {
  if (flags.format === 'json') {
    const { toJson } = await import('../../templates/json.ts');
    return emit(
      toJson({ rules: (ids ?? RULE_IDS).map((id) => ({ id, ...ruleOf({ rule: id }) })) }),
      flags,
    );
  }
  const { renderRuleList, renderRules } = await import('../../templates/rules.ts');
  const palette = paletteOf(flags);
  emit(ids ? renderRules(ids, palette) : renderRuleList(palette), flags);
}
