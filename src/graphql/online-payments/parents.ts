import type { AutopayRow, OnlinePaymentRow, OnlineRefundRow } from "../../online-payments/rows.js";

export type OnlinePaymentParent = OnlinePaymentRow;
export type OnlineRefundParent = OnlineRefundRow;
export type AutopayParent = AutopayRow;
