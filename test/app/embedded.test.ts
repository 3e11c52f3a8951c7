import { dataSuite } from './suite/data.ts';
import { deliverySuite } from './suite/deliveries.ts';
import { pullRequestSuite } from './suite/pulls.ts';
import { World } from './suite/world.ts';

const world = new World(async () => ({}));

pullRequestSuite(world);
deliverySuite(world);
dataSuite(world);
