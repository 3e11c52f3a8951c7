// The entry of the pool's threads.
import { type MessagePort, workerData } from 'node:worker_threads';
import { extractFrom } from './extraction.ts';
import { expectToParse } from './javascript/parse.ts';
import type { Batch, Delivery } from './pool.ts';
import { languageOf } from './registry.ts';

/** Small files are sent together, because each message has a cost. */
const BYTES_PER_DELIVERY = 16_000;

const port = workerData as MessagePort;
const delivery: Delivery = [];
let size = 0;

function deliver(): void {
  // JSON is read several times faster than a structured clone.
  port.postMessage(JSON.stringify(delivery.splice(0)));
  size = 0;
}

expectToParse(Infinity);
port.on('message', ({ orders, contents, taken }: Batch) => {
  for (const [index, order] of orders.entries()) {
    const { id, start, end, extension } = order;
    const language = languageOf(extension);
    if (!language || Atomics.exchange(taken, index, 1) === 1) continue;
    delivery.push([id, extractFrom(Buffer.from(contents, start, end - start), language, order)]);
    size += end - start;
    if (size >= BYTES_PER_DELIVERY) deliver();
  }
  deliver();
});
