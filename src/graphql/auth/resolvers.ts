import { register } from "../../auth/register.js";
import { refreshSession, signOut } from "../../auth/sessions.js";
import { changePassword, signIn } from "../../auth/sign-in.js";
import { ANYONE, CUSTOMER_OR_STAFF, type Subject } from "../server/subject.js";

export const subject: Subject = {
  access: {
    "Mutation.register": ANYONE,
    "Mutation.signIn": ANYONE,
    "Mutation.refreshSession": ANYONE,
    "Mutation.signOut": CUSTOMER_OR_STAFF,
    "Mutation.changePassword": CUSTOMER_OR_STAFF,
  },
  resolvers: {
    Mutation: {
      register: async (_, { input }, context) => ({ tokens: await register(context, input), userErrors: [] }),
      signIn: async (_, { input }, context) => ({ tokens: await signIn(context, input), userErrors: [] }),
      refreshSession: async (_, { input }, context) => ({
        tokens: await refreshSession(context, input.refreshToken),
        userErrors: [],
      }),
      signOut: async (_, { input }, context) => ({
        endedSessions: await signOut(context, input.everywhere ?? false),
        userErrors: [],
      }),
      changePassword: async (_, { input }, context) => ({
        endedSessions: await changePassword(context, input),
        userErrors: [],
      }),
    },
  },
};
