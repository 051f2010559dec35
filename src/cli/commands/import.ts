import fs from "node:fs/promises";
import { Command } from "commander";
import type { ImportOptions } from "../../imports/importer.js";
import { withSession } from "../session.js";

export const importCommand = new Command("import")
  .description("load a file, wholly or not at all")
  .argument("<kind>", "accounts, reads, btu-factors, payments, suppliers or weather")
  .argument("<file>")
  .option("--station <id>", "the weather station that the file is for")
  .action(async (kind: string, path: string, options: ImportOptions) => {
    const file = await fs.open(path);
    await withSession(async (session) => {
      const { importFile } = await import("../../imports/index.js");
      const { rows, added, changed, warnings } = await importFile(
        session,
        kind,
        file.createReadStream(),
        options,
      );
      for (const warning of warnings) console.error(`Warning: ${warning}`);
      console.log(`${kind}: ${rows} rows, ${added} added, ${changed} changed.`);
    }).finally(() => file.close());
  });
