import { clearBillHold } from "../../billing/clear-hold.js";
import { needsApproval } from "../../billing/held.js";
import { findBill, listHolds } from "../../billing/queries.js";
import { isDay } from "../../core/day.js";
import { isId } from "../../db/bulk.js";
import { findSchedule } from "../../tariff/lookup.js";
import { accountById } from "../common/loaders.js";
import { connection, pageOf } from "../server/pages.js";
import { SIGNED_IN, STAFF, type Subject } from "../server/subject.js";
import { periodOf } from "../usage/loaders.js";
import { balanceOf, billsOf, openHoldOf } from "./loaders.js";

export const subject: Subject = {
  access: {
    "Query.bill": SIGNED_IN,
    "Query.billHolds": STAFF,
    "Mutation.clearBillHold": STAFF,
    "Account.billHold": STAFF,
  },
  resolvers: {
    Query: {
      bill: (_, { id }, context) => findBill(context, id),
      async billHolds(_, args, context) {
        const page = pageOf(args, isId);
        return connection(await listHolds(context, args, page.take, page.after), page, ({ id }) => id);
      },
    },
    Mutation: {
      clearBillHold: async (_, { input }, context) => ({
        ...(await clearBillHold(context, input)),
        userErrors: [],
      }),
    },
    Account: {
      balance: async (account, _, context) => (await balanceOf(context, account)).balance,
      pastDue: async (account, _, context) => (await balanceOf(context, account)).pastDue,
      async bills({ id, utility }, args, context) {
        const page = pageOf(args, isDay);
        const wanted = { accountId: id, today: context.today(utility), take: page.take, before: page.after };
        return connection(await billsOf(context, wanted), page, ({ currentReadOn }) => currentReadOn);
      },
      billHold: ({ id }, _, context) => openHoldOf(context, id),
    },
    Bill: {
      account: ({ accountId }, _, context) => accountById(context, accountId),
      async rateSchedule({ accountId, rateSchedule }, _, context) {
        const { utility } = await accountById(context, accountId);
        return findSchedule(context.tariffs.filed(utility), rateSchedule);
      },
      usagePeriod: async ({ accountId, currentReadOn, usage }, _, context) =>
        usage === null
          ? null
          : periodOf(context, { account: await accountById(context, accountId), currentReadOn }),
    },
    BillHold: {
      account: ({ accountId }, _, context) => accountById(context, accountId),
      needsApproval: ({ reason }) => needsApproval(reason),
    },
  },
};
