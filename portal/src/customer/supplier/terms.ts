import type { SwitchTermsFragment } from "../../generated/operations";
import { date, dollars } from "../../ui/format";

/** What to know before agreeing to a change of supply. */
export const switchTerms = ({ startsOn, rescindBy, fee }: SwitchTermsFragment) =>
  [
    startsOn && `It starts with the meter read of ${date(startsOn)}.`,
    fee
      ? `The utility charges ${dollars(fee.total)} for the change.`
      : "The utility charges nothing for the change.",
    rescindBy && `You can cancel it through ${date(rescindBy)}.`,
  ]
    .filter(Boolean)
    .join(" ");
