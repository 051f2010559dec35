import { supplierById } from "../common/loaders.js";
import type { Subject } from "../server/subject.js";

export const subject: Subject = {
  access: {},
  resolvers: { Enrollment: { supplier: ({ supplierId }, _, context) => supplierById(context, supplierId) } },
};
