import { accountById } from "../common/loaders.js";
import { STAFF, type Subject } from "../server/subject.js";

export const subject: Subject = {
  access: { "FieldOrder.endedBy": STAFF, "FieldOrder.note": STAFF },
  resolvers: {
    FieldOrder: { account: ({ accountId }, _, context) => accountById(context, accountId) },
  },
};
