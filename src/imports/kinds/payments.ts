import { defineImporter } from "../importer.js";

export const payments = defineImporter({
  columns: {},
  start() {
    throw new Error("This kind of file cannot be imported yet.");
  },
});
