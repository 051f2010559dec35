import { createSecretKey, type KeyObject } from "node:crypto";
import jwt from "jsonwebtoken";
import type { Actor } from "../app/access.js";
import type { Settings } from "../app/settings.js";
import { Refusal } from "../core/refusal.js";
import { storedSecret } from "../db/data-dir.js";

const PINNED = { issuer: "citygate", audience: "citygate-api" };

export const ACCESS_TOKEN_SECONDS = 15 * 60;

export interface Claims {
  readonly actor: Actor;
  /** The sign-in that it came from. Tokens from the command line have none. */
  readonly sessionId?: string;
  /** The supplier's credential that it was exchanged for. */
  readonly credentialId?: string;
}

const keys = new WeakMap<Settings, KeyObject>();

function keyOf(settings: Settings): KeyObject {
  const key =
    keys.get(settings) ??
    createSecretKey(
      settings.CITYGATE_TOKEN_SECRET ?? storedSecret(settings.CITYGATE_DATA_DIR, "token-secret"),
      "utf8",
    );
  keys.set(settings, key);
  return key;
}

/** Tokens expire by the real clock, whatever the business date is. */
export const signAccessToken = (settings: Settings, claims: Claims, seconds = ACCESS_TOKEN_SECONDS): string =>
  jwt.sign(claims, keyOf(settings), { ...PINNED, algorithm: "HS256", expiresIn: seconds });

export function verifyAccessToken(settings: Settings, token: string): Claims {
  const key = keyOf(settings);
  try {
    return jwt.verify(token, key, { ...PINNED, algorithms: ["HS256"] }) as Claims;
  } catch (error) {
    const cause = error instanceof jwt.TokenExpiredError ? "has expired" : "is not valid";
    throw new Refusal("UNAUTHENTICATED", `The access token ${cause}.`);
  }
}
