import { supplierById } from "../common/loaders.js";
import type { Subject } from "../server/subject.js";

export const subject: Subject = {
  access: {},
  resolvers: {
    Viewer: {
      supplier: (actor, _, context) =>
        actor.role === "supplier" ? supplierById(context, actor.supplierId) : null,
    },
  },
};
