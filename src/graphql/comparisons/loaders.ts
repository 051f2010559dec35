import { compareRates } from "../../comparisons/best-rate.js";
import { batchedByUtility } from "../common/loaders.js";

export const rateComparisonOf = batchedByUtility(compareRates);
