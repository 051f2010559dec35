// Input is put in one form before it is fingerprinted, so that a retry may write "100" for "100.00".
import { parseText } from "../accounts/values.js";
import { money, parseMoney, type Money } from "../core/money.js";

export interface Keyed {
  readonly idempotencyKey: string;
}

export const parseAmount = (text: string): Money => money(parseMoney("amount", text, "0.01"));

export const optionalAmount = (text: string | null | undefined): Money | undefined =>
  text == null ? undefined : parseAmount(text);

export const parseReason = (text: string): string => parseText("reason", text, 500);
