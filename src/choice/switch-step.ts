import type { Step } from "../app/batch.js";

export const switchSupply: Step = { due: () => Promise.resolve([]), work: () => Promise.resolve({}) };
