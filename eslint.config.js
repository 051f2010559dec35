import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

// A folder may import only from the rows above its own, so the folders form no cycle.
const LAYERS = [
  ["core"],
  ["tariff"],
  ["db", "files"],
  ["app"],
  ["notices"],
  ["auth", "pricing", "ledger"],
  ["metering"],
  ["accounts", "supply"],
  ["billing", "transport"],
  ["balancing", "nominations"],
  ["plans"],
  ["deposits"],
  ["collections"],
  ["choice"],
  ["payments", "estimates", "suppliers", "lists", "sharing", "supplier-statements"],
  ["online-payments", "service", "timeline", "curtailment"],
  ["daily", "imports", "printing", "reports"],
  ["comparisons"],
  ["demo", "worker"],
  ["bill-changes"],
  ["downloads"],
  ["graphql"],
  ["cli"],
];

const importsPointOneWay = LAYERS.flatMap((layer, row) =>
  layer.map((folder) => {
    const allowed = [folder, ...LAYERS.slice(0, row).flat()];
    const barred = LAYERS.flat().filter((other) => !allowed.includes(other));
    if (row < 2) barred.push("generated");
    const patterns = barred.map((other) => ({
      regex: `^(\\.\\./)+${other}/`,
      message: `src/${folder} may not depend on src/${other}.`,
    }));
    return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  }),
);

export default defineConfig(
  { ignores: ["**/dist", "**/src/generated", ".citygate", "test-results"] },
  {
    extends: [js.configs.recommended, tseslint.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ["src/**/*.ts", "portal/src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  {
    files: ["portal/src/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^(\\.\\./)+(src|dist)/", message: "The portal uses only the public API." }] },
      ],
    },
  },
  importsPointOneWay,
);
