import { Argument, type Command } from 'commander';
import { UserError } from '../../analysis/errors.ts';
import { RULE_IDS, type RuleId, RULES } from '../../analysis/rule-table.ts';
import type { NamedRule } from '../../templates/rules.ts';
import { addOutputFlags, PLUGIN_OPTION } from '../flags.ts';
import { examples } from '../help.ts';
import { emit, type OutputFlags, paletteOf } from '../output.ts';
import { ruleList } from '../values.ts';

interface ExplainFlags extends OutputFlags {
  format: 'human' | 'json';
  plugin?: string[];
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('describe a rule, or list them all')
    .description('Says what a rule reports, what to do about it, and how to silence it.')
    .addArgument(new Argument('[rule]', "by our name, knip's or fallow's").argParser(ruleList))
    .option(...PLUGIN_OPTION)
    .addHelpText('after', examples({ explain: 'all rules', 'explain unused-export': 'one rule' }))
    .action(runExplain);
  addOutputFlags(command, ['human', 'json']);
}

async function runExplain(ids: RuleId[] | undefined, flags: ExplainFlags): Promise<void> {
  const known = [...RULE_IDS.map((id) => ({ id, ...RULES[id] })), ...(await pluginRulesOf(flags))];
  const named = (wanted: RuleId): NamedRule => {
    const rule = known.find(({ id }) => id === wanted);
    if (rule) return rule;
    throw new UserError(
      `No rule is named "${wanted}". Load its plugin with --plugin, or check the name.`,
    );
  };
  const rules = ids?.map(named) ?? known;
  if (flags.format === 'json') {
    const { toJson } = await import('../../templates/json.ts');
    return emit(toJson({ rules }), flags);
  }
  const { renderRuleList, renderRules } = await import('../../templates/rules.ts');
  emit((ids ? renderRules : renderRuleList)(rules, paletteOf(flags)), flags);
}

async function pluginRulesOf(flags: ExplainFlags): Promise<NamedRule[]> {
  if (!flags.plugin) return [];
  const host = await (await import('../plugin/check.ts')).openPlugins(flags.plugin, flags);
  return host
    .parts('rules')
    .map(({ id, level, title, summary, help }) => ({ id, level, title, summary, help }));
}
