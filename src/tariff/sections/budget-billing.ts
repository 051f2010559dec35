import { z } from "zod";
import * as v from "../format/values.js";
import { plainSection } from "./section.js";

export const budgetBilling = plainSection(
  v.dated(
    z.strictObject({ classes: v.oneOrMany(v.customerClass), cite: v.text, assumed: v.text.optional() }),
  ),
);
