import type { FieldOrderRow } from "../../collections/field-orders.js";

export type FieldOrderParent = FieldOrderRow;
