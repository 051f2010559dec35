import type { Batch, Tally } from "../app/batch.js";

export const reviewClosedAccounts: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
