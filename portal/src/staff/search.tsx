import { useQuery } from "@apollo/client/react";
import type { SubmitEvent } from "react";
import { useSearchParams } from "wouter";
import { FindAccountsDocument } from "../generated/operations";
import { Field } from "../ui/fields";
import { enteredIn } from "../ui/form";
import { address, dollars, words } from "../ui/format";
import { Card, Page } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { Table, usePages } from "../ui/table";
import { AccountLink } from "./account-link";

function Matches({ search }: { search: string }) {
  const { after, pager } = usePages();
  return (
    <Loaded result={useQuery(FindAccountsDocument, { variables: { search, after } })}>
      {({ accounts }) => (
        <Card title={`Matches for “${search}”`}>
          <Table
            label="Accounts"
            rows={accounts.nodes}
            empty="No account matches. Try fewer words."
            figures={["Balance"]}
            columns={{
              Account: ({ number }) => <AccountLink number={number} />,
              Customer: ({ customer }) => customer.name,
              Address: ({ premises }) => address(premises.address),
              Status: ({ status }) => words(status),
              Balance: ({ balance }) => dollars(balance),
            }}
          />
          {pager(accounts.pageInfo)}
        </Card>
      )}
    </Loaded>
  );
}

/** The words are in the address, so that Back from an account returns to the matches. */
export function Search() {
  const [params, setParams] = useSearchParams();
  const search = params.get("search") ?? "";
  function find(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    setParams({ search: enteredIn(event.currentTarget).text("search") });
  }
  return (
    <Page title="Find an account">
      <form role="search" onSubmit={find}>
        <Field
          label="Number, name or address"
          name="search"
          type="search"
          defaultValue={search}
          hint="Any part will do. So will an email or a meter's serial."
        />
        <button>Find</button>
      </form>
      {search && <Matches key={search} search={search} />}
    </Page>
  );
}
