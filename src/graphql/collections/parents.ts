import type { FieldOrderRow } from "../../collections/field-orders.js";
import type { ReconnectionCost } from "../../collections/reconnection-cost.js";
import type { Standing } from "../../collections/standing.js";

export type FieldOrderParent = FieldOrderRow;
export type CollectionsParent = Standing;
export type AmountToReconnectParent = ReconnectionCost;
