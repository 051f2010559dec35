import { defineImporter } from "../importer.js";

export const suppliers = defineImporter({
  columns: {},
  start() {
    throw new Error("This kind of file cannot be imported yet.");
  },
});
