import { useQuery } from "@apollo/client/react";
import { useParams } from "wouter";
import { AccountSummaryDocument, type CollectionStage } from "../generated/operations";
import { address, date, dollars, words } from "../ui/format";
import { Card, Columns, Facts, Page } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { NotFound } from "../ui/pages";
import { Order } from "./field-orders";
import { Hold } from "./holds";
import { Timeline } from "./timeline";

const STAGES: Record<CollectionStage, string> = {
  CURRENT: "In good standing",
  PAST_DUE: "Past due",
  DELINQUENT: "Due for a shut-off notice",
  NOTICE: "Under a shut-off notice",
  ORDER_RAISED: "Shut-off ordered",
  DISCONNECTED: "Gas is off",
  RECONNECTING: "Reconnection ordered",
};

export function Account() {
  const { number } = useParams<{ number: string }>();
  return (
    <Loaded result={useQuery(AccountSummaryDocument, { variables: { number } })}>
      {({ account, fieldOrders }) => {
        if (!account) return <NotFound />;
        const { customer, rateSchedule, nextDue, billHold } = account;
        const { stage, toStayOn, toReconnect } = account.collections;
        return (
          <Page title={customer.name} lead={`${number} · ${address(account.premises.address)}`}>
            <Columns>
              <Card title="Balance">
                <p className="headline">{dollars(account.balance)}</p>
                <Facts
                  of={{
                    Standing: STAGES[stage],
                    "Past due": dollars(account.pastDue),
                    "Next due": nextDue && `${dollars(nextDue.amount)} by ${date(nextDue.dueOn)}`,
                    "To stay on": toStayOn && `${dollars(toStayOn.amount)} by ${date(toStayOn.payBy)}`,
                    "To reconnect": toReconnect && dollars(toReconnect.total),
                  }}
                />
              </Card>
              <Card title="Service">
                <Facts
                  of={{
                    Status: words(account.status),
                    Utility: account.utility.name,
                    Rate: `${rateSchedule.code} · ${rateSchedule.name}`,
                    Supplier: account.supplier?.name,
                    "Next read": account.nextReadOn && date(account.nextReadOn),
                    Email: customer.email,
                    Phone: customer.phone,
                  }}
                />
              </Card>
            </Columns>
            {billHold && <Hold key={billHold.id} hold={billHold} />}
            {fieldOrders.nodes.map((order) => (
              <Order key={order.id} order={order} />
            ))}
            <Timeline key={number} number={number} />
          </Page>
        );
      }}
    </Loaded>
  );
}
