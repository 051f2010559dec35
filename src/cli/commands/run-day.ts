import { Command } from "commander";
import { parseDay } from "../../core/day.js";
import { keepHeapSmall, withSession } from "../session.js";

export const runDayCommand = new Command("run-day")
  .description("do all that is due today; safe to repeat")
  .option("--from <date>", "replay each day from this one, as if it were today", (text) =>
    parseDay("--from", text),
  )
  .action(({ from }: { from?: string }) =>
    withSession(async (session) => {
      keepHeapSmall();
      const { runDay } = await import("../../daily/run-day.js");
      const { done, held } = await runDay(session, { from });
      const counts = Object.entries(done)
        .filter(([what, count]) => count > 0 || what === "bills")
        .map(([what, count]) => `${count} ${what}`);
      console.log(`${counts.join(", ")}; ${held} accounts on hold.`);
      if (held > 0) console.error("The billHolds query gives each hold's reason.");
    }),
  );
