import type { AccessRow } from "../../sharing/accesses.js";
import type { ConsentRow } from "../../sharing/consents.js";
import type { EventRow } from "../../sharing/feed.js";

export type UsageConsentParent = ConsentRow;
export type DataAccessParent = AccessRow;
export type SupplierEventParent = EventRow;
