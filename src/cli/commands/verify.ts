import { Command } from "commander";
import { sum } from "../../core/decimal.js";
import { money } from "../../core/money.js";
import { withSession } from "../session.js";

const COLUMNS = ["debits", "credits", "balance"] as const;

const printRow = (name: string, cells: readonly string[]) =>
  console.log(name.padEnd(18) + cells.map((cell) => cell.padStart(18)).join(""));

export const verifyCommand = new Command("verify")
  .description("prove that the books balance and that every bill prices again to the same lines")
  .action(() =>
    withSession(async (session) => {
      const { verifyBooks } = await import("../../daily/verify.js");
      const { bills, trialBalance, discrepancyCount } = await verifyBooks(session, console.error);
      printRow("book", COLUMNS);
      for (const book of trialBalance)
        printRow(
          book.book,
          COLUMNS.map((column) => book[column]),
        );
      printRow(
        "total",
        COLUMNS.map((column) => money(sum(trialBalance.map((book) => book[column])))),
      );
      console.log(`${bills} bills priced again; ${discrepancyCount} discrepancies.`);
      if (discrepancyCount > 0) process.exitCode = 1;
    }),
  );
