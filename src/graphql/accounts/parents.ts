import type { AccountRow } from "../../app/command.js";
import type { Row } from "../../db/rows.js";
import type { Meter } from "../../generated/prisma/client.js";

export type AccountParent = AccountRow;
/** A meter is always reached through an account, whose occupancy bounds what the meter shows. */
export type MeterParent = Row<Meter> & { readonly account: AccountRow };
