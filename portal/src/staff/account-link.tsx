import { Link } from "wouter";
import type { NamedAccountFragment } from "../generated/operations";
import { address } from "../ui/format";

export const AccountLink = ({ number }: { number: string }) => (
  <Link href={`/accounts/${encodeURIComponent(number)}`}>{number}</Link>
);

/** Whose a hold or an order is, as `Facts`. */
export const whose = ({ number, customer, premises }: NamedAccountFragment) => ({
  Account: <AccountLink number={number} />,
  Customer: customer.name,
  Address: address(premises.address),
});
