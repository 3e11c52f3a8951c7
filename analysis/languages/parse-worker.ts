// The entry of the pool's threads.
import { workerData } from 'node:worker_threads';
import { extractFrom } from './extraction.ts';
import type { Delivery, WorkerData } from './pool.ts';
import { languageOf } from './registry.ts';

/** Small files are sent together, because each message has a cost. */
const BYTES_PER_DELIVERY = 16_000;

const { orders, contents, taken, port } = workerData as WorkerData;
const delivery: Delivery = [];
let size = 0;

function deliver(): void {
  // JSON is read several times faster than a structured clone.
  port.postMessage(JSON.stringify(delivery.splice(0)));
  size = 0;
}

for (const order of orders) {
  const { index, start, end, extension } = order;
  const language = languageOf(extension);
  if (!language || Atomics.exchange(taken, index, 1) === 1) continue;
  delivery.push([index, extractFrom(Buffer.from(contents, start, end - start), language, order)]);
  size += end - start;
  if (size >= BYTES_PER_DELIVERY) deliver();
}
deliver();
