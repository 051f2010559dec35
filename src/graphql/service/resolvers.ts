import { statusOf } from "../../accounts/occupancy.js";
import { isId } from "../../db/bulk.js";
import { cancelServiceRequest } from "../../service/cancel.js";
import { changeRateSchedule } from "../../service/rate-options.js";
import { afterNotice, startingId, stoppingId } from "../../service/requests.js";
import { requestMove, requestStart } from "../../service/start.js";
import { requestStop } from "../../service/stop.js";
import { transferBalance } from "../../service/transfer-balance.js";
import { accountById } from "../common/loaders.js";
import type { Context } from "../server/context.js";
import { connection, pageOf } from "../server/pages.js";
import { answering, CUSTOMER_OR_STAFF, STAFF, type Subject } from "../server/subject.js";
import { rateOptionsOf, requestsOf } from "./loaders.js";

const accountOrNull = (context: Context, id: string | null) =>
  id === null ? null : accountById(context, id);

export const subject: Subject = {
  access: {
    "Mutation.requestStart": CUSTOMER_OR_STAFF,
    "Mutation.requestStop": CUSTOMER_OR_STAFF,
    "Mutation.requestMove": CUSTOMER_OR_STAFF,
    "Mutation.cancelServiceRequest": CUSTOMER_OR_STAFF,
    "Mutation.changeRateSchedule": CUSTOMER_OR_STAFF,
    "Mutation.transferBalance": STAFF,
    "ServiceRequest.vacantCcf": STAFF,
  },
  resolvers: {
    Mutation: {
      requestStart: answering("serviceRequest", requestStart),
      requestStop: answering("serviceRequest", requestStop),
      requestMove: answering("serviceRequest", requestMove),
      cancelServiceRequest: answering("serviceRequest", cancelServiceRequest),
      changeRateSchedule: answering("account", changeRateSchedule),
      transferBalance: async (_, { input }, context) => ({
        ...(await transferBalance(context, input)),
        userErrors: [],
      }),
    },
    Account: {
      earliestStopOn(account, _, context) {
        const today = context.today(account.utility);
        const notice = context.tariffs.filed(account.utility).serviceTerms?.stopNotice;
        if (!notice || account.serviceEndsOn || statusOf(account, today) !== "ACTIVE") return null;
        return afterNotice(notice, today);
      },
      async serviceRequests({ id }, args, context) {
        const page = pageOf(args, isId);
        const rest = (await requestsOf(context, id)).filter(
          (request) => !page.after || request.id < page.after,
        );
        return connection(rest, page, (request) => request.id);
      },
      rateOptions: (account, _, context) => rateOptionsOf(context, account),
    },
    ServiceRequest: {
      status: ({ cancelledOn, completedOn }) =>
        cancelledOn ? "CANCELLED" : completedOn ? "COMPLETED" : "OPEN",
      stoppingAccount: (request, _, context) => accountOrNull(context, stoppingId(request)),
      startingAccount: (request, _, context) => accountOrNull(context, startingId(request)),
      forwardingAddress: ({ detail }) => detail.forwardingAddress ?? null,
      vacantCcf: ({ detail }) => detail.vacantCcf ?? null,
    },
    RateOption: { canChoose: ({ whyNot }) => !whyNot },
    Bill: {
      final: async ({ accountId, currentReadOn }, _, context) =>
        (await accountById(context, accountId)).serviceEndsOn === currentReadOn,
    },
  },
};
