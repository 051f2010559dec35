import type { Batch, Tally } from "../app/batch.js";

export const postLateCharges: (batch: Batch) => Promise<Tally> = () => Promise.resolve({});
export const correctLateCharges = postLateCharges;
