import type { Actor } from "../app/access.js";
import type { App } from "../app/app.js";
import { Refusal } from "../core/refusal.js";
import { verifyAccessToken } from "./access-tokens.js";

/** Who an `Authorization` header speaks for. */
export async function authenticate(app: App, header: string | undefined): Promise<Actor> {
  if (!header) return { role: "anonymous" };
  const token = /^Bearer +(\S+)$/i.exec(header.trim())?.[1];
  if (!token)
    throw new Refusal("UNAUTHENTICATED", "The Authorization header must be: Bearer, then the token.");
  const { actor, sessionId } = verifyAccessToken(app.settings, token);
  if (sessionId) {
    const open = await app.db
      .sql`SELECT FROM "LoginSession" WHERE id = ${sessionId}::uuid AND "endedAt" IS NULL`;
    if (open.length === 0) throw new Refusal("UNAUTHENTICATED", "This sign-in has ended.");
  }
  return actor;
}
