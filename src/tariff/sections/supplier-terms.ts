import { z } from "zod";
import { plainSection } from "./section.js";

export const supplierTerms = plainSection(z.strictObject({}));
