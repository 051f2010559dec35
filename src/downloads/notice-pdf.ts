import { loadNotice } from "../printing/load-notice.js";
import { printNotice } from "../printing/print-notice.js";
import type { DownloadKind } from "./kind.js";

export const noticePdf: DownloadKind<{ readonly noticeId: string; readonly day: string }> = {
  contentType: "application/pdf",
  filename: ({ day }) => `notice-${day}.pdf`,
  async open(session, { noticeId }) {
    const printed = await loadNotice(session, noticeId);
    if (!printed) return null;
    const { utility, id: accountId } = printed.account;
    return { utility, accountId, body: [await printNotice(printed)] };
  },
};
