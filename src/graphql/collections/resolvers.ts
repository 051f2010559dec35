import { batchOf } from "../../app/batch.js";
import { arrearsIn } from "../../collections/delinquency.js";
import { cancelFieldOrder, listOrders, requestDisconnection } from "../../collections/order-commands.js";
import { grantProtection } from "../../collections/protections.js";
import { forceReconnection, requestReconnection } from "../../collections/reconnect.js";
import { reconnectionCost } from "../../collections/reconnection-cost.js";
import { awaitingReconnection, stageOf, toStayOn } from "../../collections/stage.js";
import { money } from "../../core/money.js";
import { completeFieldOrder } from "../../service/complete-order.js";
import { accountById } from "../common/loaders.js";
import { pageById } from "../server/pages.js";
import { answering, CUSTOMER_OR_STAFF, STAFF, type Subject } from "../server/subject.js";
import { standingOf } from "./loaders.js";

export const subject: Subject = {
  access: {
    "Query.fieldOrders": STAFF,
    "Mutation.grantProtection": STAFF,
    "Mutation.completeFieldOrder": STAFF,
    "Mutation.cancelFieldOrder": CUSTOMER_OR_STAFF,
    "Mutation.requestDisconnection": CUSTOMER_OR_STAFF,
    "Mutation.requestReconnection": CUSTOMER_OR_STAFF,
    "Mutation.forceReconnection": STAFF,
    "Account.collections": CUSTOMER_OR_STAFF,
    "FieldOrder.endedBy": STAFF,
    "FieldOrder.note": STAFF,
    "Protection.note": STAFF,
  },
  resolvers: {
    Query: {
      fieldOrders: (_, args, context) =>
        pageById(args, (page) => listOrders(context, args, page.take, page.after)),
    },
    Mutation: {
      grantProtection: answering("protection", grantProtection),
      completeFieldOrder: answering("order", completeFieldOrder),
      cancelFieldOrder: answering("order", cancelFieldOrder),
      requestDisconnection: answering("order", requestDisconnection),
      async requestReconnection(_, { input }, context) {
        const { accountId, order } = await requestReconnection(context, input);
        return { account: await accountById(context, accountId), order, userErrors: [] };
      },
      forceReconnection: answering("order", forceReconnection),
    },
    Account: { collections: (account, _, context) => standingOf(context, account) },
    Collections: {
      stage: (standing, _, { tariffs }) => stageOf(tariffs.filed(standing.account.utility), standing),
      arrears: (standing) => money(arrearsIn(standing)),
      toStayOn: (standing, _, { tariffs }) => toStayOn(tariffs.filed(standing.account.utility), standing),
      async toReconnect(standing, args, context) {
        const off = awaitingReconnection(standing);
        if (!off) return null;
        const batch = await batchOf(context, { ...standing, tx: context.db });
        return reconnectionCost(batch, standing, { ...off, afterHours: args.afterHours ?? off.afterHours });
      },
      protections: ({ protections }) => protections.toReversed(),
      disconnections: ({ disconnections }) => disconnections.toReversed(),
      fieldOrders: ({ orders }) => orders.toReversed(),
    },
    AmountToReconnect: { deposit: ({ deposit }) => money(deposit?.amount ?? 0) },
    FieldOrder: { account: ({ accountId }, _, context) => accountById(context, accountId) },
  },
};
