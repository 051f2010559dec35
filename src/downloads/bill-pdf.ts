import { loadBill } from "../printing/load-bill.js";
import { printBill } from "../printing/print-bill.js";
import type { DownloadKind } from "./kind.js";

export const billPdf: DownloadKind<{ readonly billId: string; readonly day: string }> = {
  contentType: "application/pdf",
  filename: ({ day }) => `bill-${day}.pdf`,
  async open(session, { billId }) {
    const printed = await loadBill(session, billId);
    if (!printed) return null;
    const { utility, id: accountId } = printed.account;
    return { utility, accountId, body: [await printBill(printed)] };
  },
};
