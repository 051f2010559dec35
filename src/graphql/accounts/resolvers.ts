import { findAccount } from "../../app/command.js";
import { SIGNED_IN, type Subject } from "../server/subject.js";

export const subject: Subject = {
  access: { "Query.account": SIGNED_IN },
  resolvers: {
    Query: { account: (_, { number }, context) => findAccount(context.db, context.actor, { number }) },
    Account: { utility: (account, _, context) => context.tariffs.filed(account.utility) },
  },
};
