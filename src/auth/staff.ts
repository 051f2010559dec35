// Staff logins, which only the operator manages.
import type { Session } from "../app/access.js";
import { command } from "../app/command.js";
import { quoted, Refusal } from "../core/refusal.js";
import { createLogin, loginEmail, parseEmail } from "./logins.js";
import { checkNewPassword, hashPassword } from "./passwords.js";

export async function addStaff(
  session: Session,
  {
    password,
    utility,
    ...given
  }: { readonly email: string; readonly password: string; readonly utility?: string },
): Promise<void> {
  const email = parseEmail(given.email);
  if (utility !== undefined) session.tariffs.filed(utility);
  checkNewPassword("password", password);
  const passwordHash = await hashPassword(password);
  await command(session, { action: "staff add", utility, detail: { email } }, (tx) =>
    createLogin(tx, { email, passwordHash, role: "STAFF", utility: utility ?? null }),
  );
}

/** The login's sessions go with it, so its tokens stop working at once. */
export function removeStaff(session: Session, given: string): Promise<void> {
  const email = loginEmail(given);
  return command(session, { action: "staff remove", detail: { email } }, async (tx) => {
    const { count } = await tx.prisma.login.deleteMany({ where: { email, role: "STAFF" } });
    if (count === 0) throw new Refusal("LOGIN_NOT_FOUND", `No staff login has the email ${quoted(email)}.`);
  });
}
