import { OverviewDocument } from "../../generated/operations";
import { date, dollars, words } from "../../ui/format";
import { Card, Columns } from "../../ui/layout";
import { Table } from "../../ui/table";
import { AccountPage } from "../account-page";
import { Activity } from "./activity";
import { Deposit } from "./deposit";
import { AmountDue, Pay } from "./pay";
import { Reconnection, ShutOffNotice } from "./shut-off";

export const Overview = () => (
  <AccountPage title="Overview" query={OverviewDocument}>
    {(account, { paymentProcessor }) => (
      <>
        <ShutOffNotice of={account.collections} />
        <Columns>
          <div className="stack">
            <Reconnection of={account.collections} />
            <AmountDue of={account} />
          </div>
          <Pay of={account} processor={paymentProcessor} />
        </Columns>
        {account.deposit && <Deposit of={account.deposit} />}
        <Card title="Recent payments">
          <Table
            label="Recent payments"
            rows={account.payments.nodes}
            figures={["Amount"]}
            empty="No payments in the last two years."
            columns={{
              Received: ({ receivedOn }) => date(receivedOn),
              Payment: ({ method, returnedOn }) => (
                <>
                  {method && method !== "OTHER" ? words(method) : "Payment"}
                  {returnedOn && <small>Returned by the bank on {date(returnedOn)}</small>}
                </>
              ),
              Amount: ({ amount }) => dollars(amount),
            }}
          />
        </Card>
        <Activity />
      </>
    )}
  </AccountPage>
);
