import { z } from "zod";
import { plainSection } from "./section.js";

export const customerLists = plainSection(z.strictObject({}));
