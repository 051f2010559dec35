import { relieve } from "../../collections/relieve.js";
import { isId } from "../../db/bulk.js";
import { askForDeposit, endDeposit, requestDepositRefund } from "../../deposits/commands.js";
import { isOpen } from "../../deposits/holding.js";
import { priceDeposit } from "../../tariff/deposit.js";
import { accountById } from "../common/loaders.js";
import { connection, pageOf } from "../server/pages.js";
import { ANYONE, CUSTOMER_OR_STAFF, STAFF, type Subject } from "../server/subject.js";
import { currentTariff } from "../tariffs/loaders.js";
import { assessmentOf, depositsOf, holdingOfDeposit, progressOfDeposit } from "./loaders.js";

const payload = async <Answer>(answer: Promise<Answer>) => ({ ...(await answer), userErrors: [] });

export const subject: Subject = {
  access: {
    "Query.quoteDeposit": ANYONE,
    "Mutation.requireDeposit": STAFF,
    "Mutation.waiveDeposit": STAFF,
    "Mutation.returnDeposit": STAFF,
    "Mutation.requestDepositRefund": CUSTOMER_OR_STAFF,
    "Account.depositAssessment": CUSTOMER_OR_STAFF,
    "Account.deposit": CUSTOMER_OR_STAFF,
    "Account.deposits": CUSTOMER_OR_STAFF,
  },
  resolvers: {
    Query: {
      quoteDeposit: async (_, { input }, context) =>
        priceDeposit(await currentTariff(context, input.utility), input, context.today(input.utility)),
    },
    Mutation: {
      requireDeposit: (_, { input }, context) => payload(askForDeposit(context, input)),
      waiveDeposit: (_, { input }, context) => payload(endDeposit(context, "waiveDeposit", input, relieve)),
      returnDeposit: (_, { input }, context) => payload(endDeposit(context, "returnDeposit", input, relieve)),
      requestDepositRefund: (_, { input }, context) => payload(requestDepositRefund(context, input)),
    },
    Account: {
      depositAssessment: (account, _, context) => assessmentOf(context, account),
      deposit: async (account, _, context) => (await depositsOf(context, account)).find(isOpen) ?? null,
      async deposits(account, args, context) {
        const page = pageOf(args, isId);
        const rest = (await depositsOf(context, account)).filter(({ id }) => !page.after || id < page.after);
        return connection(rest, page, ({ id }) => id);
      },
    },
    Deposit: {
      account: ({ accountId }, _, context) => accountById(context, accountId),
      paid: async (deposit, _, context) => (await holdingOfDeposit(context, deposit)).paid,
      payments: async (deposit, _, context) => (await holdingOfDeposit(context, deposit)).payments,
      instalments: async (deposit, _, context) => (await holdingOfDeposit(context, deposit)).instalments,
      interest: async (deposit, _, context) => (await holdingOfDeposit(context, deposit)).interest,
      progress: (deposit, _, context) => progressOfDeposit(context, deposit),
    },
  },
};
