import { defineImporter } from "../importer.js";

export const history = defineImporter({
  columns: {},
  start: () => ({ load: () => Promise.reject(new Error("History cannot be imported yet.")) }),
});
