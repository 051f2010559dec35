import type { Refunded } from "../../payments/commands.js";
import type { PaymentRow } from "../../payments/payment.js";

export type PaymentParent = PaymentRow;
export type RefundParent = Refunded;
