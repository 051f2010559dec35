import { z } from "zod";
import { plainSection } from "./section.js";

export const estimates = plainSection(z.strictObject({}));
