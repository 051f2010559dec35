import type { ListRow } from "../../lists/read.js";

export type EligibleCustomerListParent = ListRow;
