import { z } from "zod";
import { plainSection } from "./section.js";

export const depositTerms = plainSection(z.strictObject({}));
