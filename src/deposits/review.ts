import type { Batch, Tally } from "../app/batch.js";

export const reviewDeposits: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
