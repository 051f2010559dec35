import { z } from "zod";
import { plainSection } from "./section.js";

export const lateCharge = plainSection(z.strictObject({}));
