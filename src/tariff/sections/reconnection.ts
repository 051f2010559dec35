import { z } from "zod";
import { plainSection } from "./section.js";

export const reconnection = plainSection(z.strictObject({}));
