import { useQuery } from "@apollo/client/react";
import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import type { ReactNode } from "react";
import { Note, Page } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { useAccountNumber } from "./account-number";

interface Props<Data extends { account: unknown }> {
  readonly title: string;
  readonly query: TypedDocumentNode<Data, { number: string }>;
  readonly children: (account: NonNullable<Data["account"]>, data: Data) => ReactNode;
}

/** A page that rests on one query about the account in the address. */
export function AccountPage<Data extends { account: unknown }>({ title, query, children }: Props<Data>) {
  const result = useQuery(query, { variables: { number: useAccountNumber() } });
  return (
    <Page title={title}>
      <Loaded result={result}>
        {(data) => (data.account ? children(data.account, data) : <Note>This account was not found.</Note>)}
      </Loaded>
    </Page>
  );
}
