import { defineImporter } from "../importer.js";

export const btuFactors = defineImporter({
  columns: {},
  start() {
    throw new Error("This kind of file cannot be imported yet.");
  },
});
