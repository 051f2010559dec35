import type { RateOption } from "../../service/rate-options.js";
import type { RequestRow } from "../../service/requests.js";

export type ServiceRequestParent = RequestRow;
export type RateOptionParent = RateOption;
