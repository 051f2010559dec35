// Joins each subject's src/graphql/*/schema.graphql into schema.graphql, and generates the resolver types
// and the list of subjects.
// `export type BillParent` in a subject's parents.ts says what the resolvers of `Bill` receive.
import fs from "node:fs";
import { codegen } from "@graphql-codegen/core";
import * as typescript from "@graphql-codegen/typescript";
import * as resolvers from "@graphql-codegen/typescript-resolvers";
import { buildSchema, parse, printSchema } from "graphql";

const subjects = fs
  .readdirSync("src/graphql")
  .sort((a, b) => (b === "common") - (a === "common") || (a < b ? -1 : 1));
const read = (subject, name) => {
  const file = `src/graphql/${subject}/${name}`;
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
};

const sdl = printSchema(buildSchema(subjects.map((subject) => read(subject, "schema.graphql")).join("\n")));
fs.writeFileSync(
  "schema.graphql",
  `# Built from src/graphql/*/schema.graphql by \`npm run build\`.\n\n${sdl}\n`,
);

const mappers = subjects.flatMap((subject) =>
  [...read(subject, "parents.ts").matchAll(/^export (?:type|interface) (\w+)Parent\b/gm)].map(([, type]) => [
    type,
    `../../graphql/${subject}/parents.js#${type}Parent`,
  ]),
);

const types = await codegen({
  filename: "types.ts",
  schema: parse(sdl),
  documents: [],
  plugins: [{ typescript: {} }, { resolvers: {} }],
  pluginMap: { typescript, resolvers },
  config: {
    contextType: "../../graphql/server/context.js#Context",
    mappers: Object.fromEntries(mappers),
    scalars: {
      Date: "string",
      Decimal: "string",
      FileText: "string",
      Money: "string",
      DateTime: { input: "string", output: "Date" },
    },
    enumsAsTypes: true,
    immutableTypes: true,
    useTypeImports: true,
  },
});
fs.mkdirSync("src/generated/graphql", { recursive: true });
fs.writeFileSync("src/generated/graphql/types.ts", types);

const served = subjects.filter((subject) => read(subject, "resolvers.ts"));
const imports = served.map(
  (name, n) => `import { subject as s${n} } from "../../graphql/${name}/resolvers.js";\n`,
);
const list = `export const SUBJECTS = [${served.map((_, n) => `s${n}`).join(", ")}];\n`;
fs.writeFileSync("src/generated/graphql/subjects.ts", imports.join("") + list);
