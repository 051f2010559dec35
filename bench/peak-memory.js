// Loaded ahead of a measured process. As that ends, this writes its peak resident kilobytes to descriptor 3.
import fs from "node:fs";

process.on("exit", () => fs.writeSync(3, String(process.resourceUsage().maxRSS)));
