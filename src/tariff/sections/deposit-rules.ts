import { z } from "zod";
import { plainSection } from "./section.js";

export const depositRules = plainSection(z.strictObject({}));
