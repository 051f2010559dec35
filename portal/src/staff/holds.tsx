import { useQuery } from "@apollo/client/react";
import { mutate } from "../api/client";
import {
  ClearHoldDocument,
  HeldBillsDocument,
  type ClearHoldMutation,
  type HoldReason,
  type OpenHoldFragment,
} from "../generated/operations";
import { Field } from "../ui/fields";
import { Form } from "../ui/form";
import { date, dollars, period } from "../ui/format";
import { Card, Columns, Facts, Note, Page } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { usePages } from "../ui/table";
import { whose } from "./account-link";
import { CorrectRead } from "./correct-read";

const REASONS: Record<HoldReason, string> = {
  WEATHER_MISSING: "weather is missing",
  BTU_FACTOR_MISSING: "a Btu factor is missing",
  READ_MISSING: "a read is missing",
  REGISTER_REVERSED: "the reading went down",
  USAGE_TOO_HIGH: "usage is too high",
  ADJUSTMENT_TOO_LARGE: "the weather adjustment is too large",
  NO_RATE_IN_FORCE: "a price is missing",
  CANNOT_PRICE: "the account lacks a detail",
};

const ABOUT_READS: HoldReason[] = ["READ_MISSING", "REGISTER_REVERSED", "USAGE_TOO_HIGH"];

const outcomeOf = ({ bills }: ClearHoldMutation["clearBillHold"]) =>
  bills.length > 0
    ? `Billed ${bills.map(({ total }) => dollars(total)).join(" and ")}.`
    : "That hold is cleared, but no bill could be issued yet.";

export const Hold = ({ hold }: { hold: OpenHoldFragment }) => (
  <Card title={`Bill for ${hold.account.number} held: ${REASONS[hold.reason]}`}>
    <Columns>
      <Facts of={{ ...whose(hold.account), Period: period(hold), "Held since": date(hold.heldOn) }} />
      <div className="stack">
        <Note>{hold.message}</Note>
        <Form
          submit={hold.needsApproval ? "Approve and bill" : "Try to bill again"}
          done={outcomeOf}
          action={async ({ text }) =>
            (await mutate(ClearHoldDocument, { input: { holdId: hold.id, note: text("note") || null } }))
              .clearBillHold
          }
        >
          {hold.needsApproval && <Field label="Why the usage is right" name="note" />}
        </Form>
        {ABOUT_READS.includes(hold.reason) && (
          <CorrectRead number={hold.account.number} readOn={hold.currentReadOn} />
        )}
      </div>
    </Columns>
  </Card>
);

export function Holds() {
  const { after, pager } = usePages();
  return (
    <Page title="Held bills" lead="Oldest first. An account's later bills wait behind a held one.">
      <Loaded result={useQuery(HeldBillsDocument, { variables: { after } })}>
        {({ billHolds: { nodes, pageInfo } }) => (
          <>
            {nodes.length === 0 && <Note>No more bills are held.</Note>}
            {nodes.map((hold) => (
              <Hold key={hold.id} hold={hold} />
            ))}
            {pager(pageInfo)}
          </>
        )}
      </Loaded>
    </Page>
  );
}
