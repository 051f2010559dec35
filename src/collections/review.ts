import type { Batch, Tally } from "../app/batch.js";

export const reviewCollections: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
