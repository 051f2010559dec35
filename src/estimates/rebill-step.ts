import type { Step } from "../app/batch.js";

export const correctEstimates: Step = { due: () => Promise.resolve([]), work: () => Promise.resolve({}) };
