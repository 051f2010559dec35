import type { TransporterRow } from "../../transport/transporter.js";
import { batchedById } from "../server/context.js";

export const transporterById = batchedById(
  ({ db }, ids) => db.sql<TransporterRow>`SELECT * FROM "Transporter" WHERE id = ANY(${ids}::uuid[])`,
);
