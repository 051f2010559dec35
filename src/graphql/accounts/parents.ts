import type { CustomerRow, PremisesRow } from "../../accounts/occupancy.js";
import type { Actor } from "../../app/access.js";
import type { AccountRow } from "../../app/command.js";
import type { MeterRow } from "../../metering/meter-history.js";

export type ViewerParent = Actor;
export type StaffMemberParent = Extract<Actor, { role: "staff" }>;
export type CustomerParent = CustomerRow;
export type PremisesParent = PremisesRow;
export type AccountParent = AccountRow;
/** A meter is always reached through an account, whose occupancy bounds what the meter shows. */
export type MeterParent = MeterRow & { readonly account: AccountRow };
