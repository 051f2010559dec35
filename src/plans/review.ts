import type { Batch, Tally } from "../app/batch.js";

export const reviewPlans: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
