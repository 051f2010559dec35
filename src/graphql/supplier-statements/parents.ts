import type { EntryRow, StatementRow } from "../../supplier-statements/entries.js";
import type { SupplierRow } from "../../supply/supplier.js";

export type SupplierLedgerParent = SupplierRow;
export type SupplierStatementParent = StatementRow;
export type SupplierEntryParent = EntryRow;
