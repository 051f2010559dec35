// Where an account stands, as its customer sees it.
import { statusOf } from "../accounts/occupancy.js";
import { addDays, later } from "../core/day.js";
import { money } from "../core/money.js";
import type { Tariff } from "../tariff/model.js";
import { arrearsIn, firstShutOffDay, isDelinquent, owedOnNotice, shutOffRule } from "./delinquency.js";
import { openOrder, shutOffOrder, type Standing } from "./standing.js";

const isActive = ({ account, today }: Standing) => statusOf(account, today) === "ACTIVE";

/** What the open notice still asks for. Null without one. */
export function toStayOn(tariff: Tariff, standing: Standing) {
  const { notice, today } = standing;
  const owed = notice && isActive(standing) && owedOnNotice(standing, notice);
  if (!owed || owed.lte(0)) return null;
  const shutOffOn = firstShutOffDay(tariff, standing, notice);
  return {
    amount: money(owed),
    noticeOn: notice.noticeOn,
    shutOffOn,
    payBy: later(today, addDays(shutOffOn, -1)),
  };
}

/** The disconnection that a payment or a request can end. */
export const awaitingReconnection = (standing: Standing) =>
  isActive(standing) && !openOrder(standing, "RECONNECT") ? standing.off : undefined;

export function stageOf(tariff: Tariff, standing: Standing) {
  const { account, off, today } = standing;
  if (off && isActive(standing)) return awaitingReconnection(standing) ? "DISCONNECTED" : "RECONNECTING";
  if (toStayOn(tariff, standing)) return shutOffOrder(standing) ? "ORDER_RAISED" : "NOTICE";
  const rule = shutOffRule(tariff, account, today);
  if (rule && isActive(standing) && isDelinquent(rule, standing)) return "DELINQUENT";
  return arrearsIn(standing).gt(0) ? "PAST_DUE" : "CURRENT";
}
