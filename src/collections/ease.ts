import type { Batch, Tally } from "../app/batch.js";

export const easeCollections: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
