import { z } from "zod";
import { plainSection } from "./section.js";

export const serviceTerms = plainSection(z.strictObject({}));
