import type { Step } from "../app/batch.js";

export const estimateReads: Step = { due: () => Promise.resolve([]), work: () => Promise.resolve({}) };
