import { z } from "zod";
import { plainSection } from "./section.js";

export const applicability = plainSection(z.strictObject({}));
