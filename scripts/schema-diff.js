// What SQL would turn a live database into prisma/schema.prisma. It uses Prisma's WebAssembly schema engine,
// because the native one is a download.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";

const root = path.join(import.meta.dirname, "..");
const bindings = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
const binary = fs.readFileSync(path.join(path.dirname(bindings), "schema_engine_bg.wasm"));
const { instance } = await WebAssembly.instantiate(binary, { "./schema_engine_bg.js": engine });
engine.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

// The adapter does not know the catalog's "char" and name types, or their arrays; text serves for both.
const AS_TEXT = { 18: 25, 19: 25, 1002: 1009, 1003: 1009 };

function catalogPool(url) {
  const pool = new pg.Pool({ connectionString: url, max: 1 });
  const query = pool.query.bind(pool);
  pool.query = async (config, values) => {
    const getTypeParser = (id, format) => config.types.getTypeParser(AS_TEXT[id] ?? id, format);
    const result = await query(config.types ? { ...config, types: { getTypeParser } } : config, values);
    for (const field of result.fields ?? []) field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
    return result;
  };
  return pool;
}

/** Empty when the database matches the schema. */
export async function schemaDiff(url) {
  const pool = catalogPool(url);
  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (query) => {
      const result = await queryRaw(query);
      const column = result.columnNames.indexOf("constraint_type");
      if (column >= 0) result.columnTypes[column] = ColumnTypeEnum.Character;
      return result;
    };
    return adapter;
  };

  const content = fs.readFileSync(path.join(root, "prisma/schema.prisma"), "utf8");
  const files = [{ path: "schema.prisma", content }];
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(factory);
    const schemaEngine = await engine.SchemaEngine.new(
      { datamodels: [["schema.prisma", content]] },
      () => {},
      adapter,
    );
    const { stdout } = await schemaEngine.diff({
      from: { tag: "schemaDatasource", files, configDir: root },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: null,
      filters: { externalTables: [], externalEnums: [] },
    });
    return stdout.includes("This is an empty migration") ? "" : stdout;
  } finally {
    await pool.end();
  }
}
