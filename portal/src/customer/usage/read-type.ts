import type { ReadType } from "../../generated/operations";

export const READ_TYPES: Record<ReadType, string> = {
  ACTUAL: "read by us",
  ESTIMATED: "estimated",
  CUSTOMER: "read by you",
  INSTALL: "when the meter was set",
  REMOVAL: "when the meter was removed",
};
