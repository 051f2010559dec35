import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { Command } from "commander";
import { withSession } from "../session.js";

export const staffCommand = new Command("staff").description("manage staff logins");

staffCommand
  .command("add <email>")
  .description("make a staff login, and print its generated password once")
  .option("--utility <id>", "the one utility that it reaches (default: all)")
  .option("--supplier <code>", "the supplier that they work for, in place of a utility")
  .option("--password-stdin", "read the password from standard input instead")
  .action(
    async (
      email: string,
      { utility, supplier, passwordStdin }: { utility?: string; supplier?: string; passwordStdin?: true },
    ) => {
      const password = passwordStdin
        ? (await text(process.stdin)).replace(/\r?\n$/, "")
        : randomBytes(18).toString("base64url");
      await withSession(async (session) => {
        const { addStaff } = await import("../../auth/staff.js");
        await addStaff(session, { email, password, utility, supplier });
        console.log(`Added ${email} to the staff of ${supplier ?? utility ?? "all utilities"}.`);
        if (!passwordStdin) console.log(`Password, shown only now: ${password}`);
      });
    },
  );

staffCommand
  .command("remove <email>")
  .description("remove a staff login and end its sessions")
  .action((email: string) =>
    withSession(async (session) => {
      const { removeStaff } = await import("../../auth/staff.js");
      await removeStaff(session, email);
      console.log(`Removed ${email}.`);
    }),
  );
