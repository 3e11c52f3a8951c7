import { SCRIPT } from '../../patterns.ts';
import { filesOrFolders, textOfFile } from '../../searching.ts';
import type { Command, Tool } from '../../tool.ts';

const DRIVERS = [
  'pg',
  'pg-hstore',
  'mysql2',
  'mariadb',
  'sqlite3',
  'tedious',
  'oracledb',
  'ibm_db',
  'snowflake-sdk',
];
const FOLDERS = ['migrations', 'seeders', 'models'];

const command: Command = {
  flags: { '--config': 'entry', '--options-path': 'config' },
  valued: '--migrations-path --seeders-path --models-path',
  read: (args, context) => [
    context.entry(
      filesOrFolders(args.get('--migrations-path --seeders-path --models-path'), context),
    ),
  ],
};

export const sequelize: Tool = {
  name: 'sequelize',
  title: 'Sequelize',
  docs: 'https://sequelize.org/docs/v6/other-topics/migrations/',
  packages: ['sequelize', 'sequelize-cli'],
  config: ['.sequelizerc'],
  // The dialect often comes from the environment.
  setup: (context) => [context.with({ isProduction: true }).implies(DRIVERS)],
  *read(_, context) {
    if (!context.lists('sequelize-cli') && !context.has('.sequelizerc')) return;
    const { text } = textOfFile(context.path('.sequelizerc'), context);
    const pathOf = (key: string): string | undefined => {
      const value = new RegExp(`\\b${key}['"]?\\s*:(.*)`).exec(text)?.[1] ?? '';
      return (
        [...value.matchAll(/['"]([^'"]+)['"]/g)].map(([, part]) => part).join('/') || undefined
      );
    };
    yield context.entry(pathOf('config') ?? `config/config.${SCRIPT}`);
    for (const folder of FOLDERS)
      yield context.at(pathOf(`${folder}-path`) ?? folder).production(`*.${SCRIPT}`);
  },
  commands: { sequelize: command, 'sequelize-cli': command },
};
