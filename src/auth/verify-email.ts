import type { Session } from "../app/access.js";
import { audit, command } from "../app/command.js";
import { Refusal } from "../core/refusal.js";
import type { Login } from "../generated/prisma/client.js";
import { requestCode, spendCode } from "./email-codes.js";
import { actorOf } from "./logins.js";
import { sessionOf } from "./sessions.js";
import { throttled, type Limit, type Visit } from "./throttle.js";

const PER_LOGIN: Limit = { name: "verify-mail", failures: 3, minutes: 60, countsSuccesses: true };
const PER_CODE: Limit = { name: "verify-code", failures: 10, minutes: 15 };

export async function requestEmailVerification(visit: Visit & Session): Promise<void> {
  const { login } = await sessionOf(visit.db, visit.actor);
  if (login.emailVerifiedAt) throw new Refusal("EMAIL_ALREADY_VERIFIED", "This email is already verified.");
  await throttled(visit, PER_LOGIN, login.id, () =>
    command(visit, { action: "requestEmailVerification", detail: {} }, (tx) =>
      requestCode(visit, tx, login.email, "EMAIL_VERIFICATION"),
    ),
  );
}

export const verifyEmail = (visit: Visit, { code }: { readonly code: string }): Promise<Login> =>
  throttled(visit, PER_CODE, code, () =>
    visit.db.transaction(async (tx) => {
      const login = await spendCode(tx, code, "EMAIL_VERIFICATION");
      await audit(tx, actorOf(login), { action: "verifyEmail", detail: {} });
      const emailVerifiedAt = login.emailVerifiedAt ?? new Date();
      return tx.prisma.login.update({ where: { id: login.id }, data: { emailVerifiedAt } });
    }),
  );
