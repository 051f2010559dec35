import type { Step } from "../app/batch.js";

export const scheduleAutopay: Step = { due: () => Promise.resolve([]), work: () => Promise.resolve({}) };
