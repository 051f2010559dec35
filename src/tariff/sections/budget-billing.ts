import { z } from "zod";
import { plainSection } from "./section.js";

export const budgetBilling = plainSection(z.strictObject({}));
