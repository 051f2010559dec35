import { useQuery } from "@apollo/client/react";
import { Link } from "wouter";
import { OwnBillsDocument } from "../../generated/operations";
import { change, date, dollars, period, quantity } from "../../ui/format";
import { Card, Page } from "../../ui/layout";
import { Loaded } from "../../ui/loaded";
import { Table, usePages } from "../../ui/table";
import { useAccountNumber } from "../account-number";

export function Bills() {
  const { after, pager } = usePages();
  const result = useQuery(OwnBillsDocument, { variables: { number: useAccountNumber(), after } });
  return (
    <Page title="Bills" lead="Open a bill to see how it was worked out, and why it changed.">
      <Loaded result={result}>
        {({ account }) =>
          account && (
            <Card title="Your bills">
              <Table
                label="Bills, newest first"
                rows={account.bills.nodes}
                empty="There are no bills yet. The first comes after the next meter read."
                figures={["Gas used", "Change", "Total"]}
                columns={{
                  Period: (bill) => (
                    <>
                      <Link href={`/bills/${bill.id}`}>{period(bill)}</Link>
                      {bill.estimated && <small>Estimated</small>}
                      {bill.final && <small>Final bill</small>}
                    </>
                  ),
                  Due: ({ dueOn, cancelledOn }) => (cancelledOn ? "Cancelled" : date(dueOn)),
                  "Gas used": ({ usagePeriod }) => usagePeriod && quantity(usagePeriod.usage),
                  Change: (bill) => !bill.cancelledOn && bill.change && change(bill.change.difference),
                  Total: ({ total, cancelledOn }) => (cancelledOn ? <s>{dollars(total)}</s> : dollars(total)),
                }}
              />
              {pager(account.bills.pageInfo)}
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
