import { supplierScope } from "../../app/access.js";
import type { Subject } from "../server/subject.js";

export const subject: Subject = {
  access: {},
  resolvers: {
    Viewer: {
      supplier: (actor, _, { db }) =>
        actor.role === "supplier" ? db.prisma.supplier.findFirst({ where: supplierScope(actor) }) : null,
    },
  },
};
