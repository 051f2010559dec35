import { z } from "zod";
import { plainSection } from "./section.js";

export const choice = plainSection(z.strictObject({}));
