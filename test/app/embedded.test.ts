import { withEmptyDatabase } from '../support/app-embedded.ts';
import { commandSuite } from './suite/commands.ts';
import { dataSuite } from './suite/data.ts';
import { deliverySuite } from './suite/deliveries.ts';
import { fixSuite } from './suite/fixes.ts';
import { pullRequestSuite } from './suite/pulls.ts';
import { World } from './suite/world.ts';

const world = new World(async () => ({ DEADWOOD_DATA_DIR: await withEmptyDatabase() }));

pullRequestSuite(world);
deliverySuite(world);
dataSuite(world);
commandSuite(world);
fixSuite(world);
