import { z } from "zod";
import { plainSection } from "./section.js";

export const collections = plainSection(z.strictObject({}));
