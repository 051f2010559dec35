import type { Actor } from "../app/access.js";
import type { App } from "../app/app.js";
import { Refusal } from "../core/refusal.js";
import { verifyAccessToken } from "./access-tokens.js";

/** An actor, with the sign-in that its token came from, if it came from one. */
export type Caller = Actor & { readonly sessionId?: string };

export const signInEnded = (): Refusal => new Refusal("UNAUTHENTICATED", "This sign-in has ended.");

/** Who an `Authorization` header speaks for. */
export async function authenticate(app: App, header: string | undefined): Promise<Caller> {
  if (!header) return { role: "anonymous" };
  const token = /^Bearer +(\S+)$/i.exec(header.trim())?.[1];
  if (!token)
    throw new Refusal("UNAUTHENTICATED", "The Authorization header must be: Bearer, then the token.");
  const { actor, sessionId } = verifyAccessToken(app.settings, token);
  if (!sessionId) return actor;
  const open = await app.db
    .sql`SELECT FROM "LoginSession" WHERE id = ${sessionId}::uuid AND "endedAt" IS NULL`;
  if (open.length === 0) throw signInEnded();
  return { ...actor, sessionId };
}
