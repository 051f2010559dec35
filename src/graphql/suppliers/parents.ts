import type { Row } from "../../db/rows.js";
import type { Supplier } from "../../generated/prisma/client.js";

export type SupplierParent = Row<Supplier>;
