import { useQuery } from "@apollo/client/react";
import { useState } from "react";
import { AccountTimelineDocument, type TimelineEventKind } from "../generated/operations";
import { Select } from "../ui/fields";
import { change, date } from "../ui/format";
import { Card } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { Table, usePages } from "../ui/table";

const KINDS: Record<TimelineEventKind, string> = {
  BILL: "Bill",
  PAYMENT: "Payment",
  LEDGER_ENTRY: "Charge or credit",
  NOTICE: "Notice",
  READ: "Meter read",
  HOLD: "Hold",
  FIELD_ORDER: "Field order",
  SERVICE_REQUEST: "Service request",
  ENROLLMENT: "Supplier",
};

function Events({ number, kinds }: { number: string; kinds?: TimelineEventKind[] }) {
  const { after, pager } = usePages();
  return (
    <Loaded result={useQuery(AccountTimelineDocument, { variables: { number, kinds, after } })}>
      {({ account }) =>
        account && (
          <>
            <Table
              label="Timeline"
              rows={account.timeline.nodes}
              empty="Nothing to show."
              figures={["Amount"]}
              columns={{
                Date: ({ occurredOn }) => <time dateTime={occurredOn}>{date(occurredOn)}</time>,
                Kind: ({ kind }) => KINDS[kind],
                Event: ({ kind, description, detail }) =>
                  kind === "NOTICE" ? (
                    <details>
                      <summary>{description}</summary>
                      <small>{detail}</small>
                    </details>
                  ) : (
                    <>
                      {description}
                      <small>{detail}</small>
                    </>
                  ),
                Amount: ({ amount }) => amount && change(amount),
              }}
            />
            {pager(account.timeline.pageInfo)}
          </>
        )
      }
    </Loaded>
  );
}

export function Timeline({ number }: { number: string }) {
  const [kind, setKind] = useState<TimelineEventKind | "">("");
  return (
    <Card title="Timeline">
      <Select
        label="Show"
        name="kind"
        options={[["", "Everything"], ...Object.entries(KINDS)]}
        onChange={({ target }) => setKind(target.value as typeof kind)}
      />
      <Events key={kind} number={number} kinds={kind ? [kind] : undefined} />
    </Card>
  );
}
