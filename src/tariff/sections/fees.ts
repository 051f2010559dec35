import { z } from "zod";
import { plainSection } from "./section.js";

export const fees = plainSection(z.strictObject({}));
