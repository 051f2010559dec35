import { z } from "zod";
import { plainSection } from "./section.js";

export const dataSharing = plainSection(z.strictObject({}));
