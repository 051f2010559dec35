import { useQuery } from "@apollo/client/react";
import { OwnActivityDocument } from "../../generated/operations";
import { change, date, dollars } from "../../ui/format";
import { Card } from "../../ui/layout";
import { Loaded } from "../../ui/loaded";
import { Table, usePages } from "../../ui/table";
import { useAccountNumber } from "../account-number";

export function Activity() {
  const { after, pager } = usePages();
  const result = useQuery(OwnActivityDocument, { variables: { number: useAccountNumber(), after } });
  return (
    <Card title="Activity">
      <Loaded result={result}>
        {({ account }) =>
          account && (
            <>
              <Table
                label="Activity"
                rows={account.statement.nodes}
                figures={["Amount", "Balance"]}
                empty="Nothing has been charged or paid yet."
                columns={{
                  Date: ({ postedOn }) => date(postedOn),
                  What: ({ description }) => description,
                  Amount: ({ amount }) => change(amount),
                  Balance: ({ balance }) => dollars(balance),
                }}
              />
              {pager(account.statement.pageInfo)}
            </>
          )
        }
      </Loaded>
    </Card>
  );
}
