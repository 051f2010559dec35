import { fileURLToPath } from "node:url";

/** A file that ships with Citygate. `src/` and `dist/` are equally deep, so this serves both. */
export const packagePath = (relative: string): string =>
  fileURLToPath(new URL(`../../${relative}`, import.meta.url));
