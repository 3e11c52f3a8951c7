import { withEmptyDatabase } from '../support/app-embedded.ts';
import { commandSuite } from './suite/commands.ts';
import { dataSuite } from './suite/data.ts';
import { deliverySuite } from './suite/deliveries.ts';
import { World } from './suite/world.ts';

// The suites that turn on the database. postgres.test.ts runs the same ones, and the rest.
const world = new World(async () => ({ DEADWOOD_DATA_DIR: await withEmptyDatabase() }));

deliverySuite(world);
dataSuite(world);
commandSuite(world);
