import { z } from "zod";
import { plainSection } from "./section.js";

export const paymentPlans = plainSection(z.strictObject({}));
