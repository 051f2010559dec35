import { z } from "zod";
import { plainSection } from "./section.js";

export const supplierCharges = plainSection(z.strictObject({}));
