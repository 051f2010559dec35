import type { App } from "../app/app.js";
import { findAccount, type AccountRow } from "../app/command.js";
import { greenButtonOf, usageCsvOf } from "../reports/usage.js";
import { CSV, type DownloadKind } from "./kind.js";

const usageFile = (
  contentType: string,
  extension: string,
  write: (app: App, account: AccountRow) => AsyncIterable<string>,
): DownloadKind<{ readonly accountNumber: string }> => ({
  contentType,
  filename: ({ accountNumber }) => `gas-usage-${accountNumber}.${extension}`,
  async open(session, { accountNumber }) {
    const account = await findAccount(session.db, session.actor, { number: accountNumber });
    return account && { utility: account.utility, accountId: account.id, body: write(session, account) };
  },
});

export const usageCsv = usageFile(CSV, "csv", usageCsvOf);
export const greenButton = usageFile("application/atom+xml; charset=utf-8", "xml", greenButtonOf);
