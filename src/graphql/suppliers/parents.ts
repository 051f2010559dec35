import type { CredentialRow } from "../../suppliers/credentials.js";
import type { Offer, OfferedPlan } from "../../suppliers/offers.js";
import type { Plan } from "../../suppliers/plans.js";
import type { PoolRow } from "../../suppliers/pools.js";
import type { SupplierRow } from "../../supply/supplier.js";

export type SupplierParent = SupplierRow;
export type SupplierPlanParent = Plan;
export type SupplierCredentialParent = CredentialRow;
export type PoolParent = PoolRow;
export type SupplierOfferParent = Offer;
export type OfferedPlanParent = OfferedPlan;
