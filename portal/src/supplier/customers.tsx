import { useQuery } from "@apollo/client/react";
import { useState } from "react";
import {
  SupplierCustomersDocument,
  type EnrollmentStatus,
  type SupplierCustomersQuery,
} from "../generated/operations";
import { Select } from "../ui/fields";
import { address, date, words } from "../ui/format";
import { Card, Page } from "../ui/layout";
import { Loaded } from "../ui/loaded";
import { Table, usePages } from "../ui/table";

const STATUSES: Record<EnrollmentStatus, string> = {
  ACTIVE: "Supplied",
  PENDING: "Waiting to start",
  RESCINDED: "Rescinded",
  ENDED: "Ended",
};

function datesOf({ status, startsOn, endsOn }: SupplierCustomersQuery["enrollments"]["nodes"][number]) {
  if (status === "RESCINDED" || endsOn === startsOn) return "Never started";
  return endsOn ? `${date(startsOn)} to ${date(endsOn)}` : `From ${date(startsOn)}`;
}

function Enrollments({ status }: { status?: EnrollmentStatus }) {
  const { after, pager } = usePages();
  return (
    <Loaded result={useQuery(SupplierCustomersDocument, { variables: { status, after } })}>
      {({ supplier, enrollments }) => (
        <Card title={`${supplier.name} at ${supplier.utility.name}`}>
          <Table
            label="Customers"
            rows={enrollments.nodes}
            empty={status ? "No customer has this status." : "You have not enrolled anyone yet."}
            columns={{
              Customer: (row) => (
                <>
                  {row.customerName}
                  <small>{address(row.serviceAddress)}</small>
                </>
              ),
              Account: (row) => row.accountNumber,
              Plan: (row) => row.planCode,
              Status: (row) => STATUSES[row.status],
              Supply: (row) => (
                <>
                  {datesOf(row)}
                  {row.endReason && <small>{words(row.endReason)}</small>}
                </>
              ),
            }}
          />
          {pager(enrollments.pageInfo)}
        </Card>
      )}
    </Loaded>
  );
}

export function Customers() {
  const [status, setStatus] = useState<EnrollmentStatus | "">("");
  return (
    <Page title="Your customers">
      <Select
        label="Status"
        name="status"
        options={[["", "All"], ...Object.entries(STATUSES)]}
        onChange={({ target }) => setStatus(target.value as typeof status)}
      />
      <Enrollments key={status} status={status || undefined} />
    </Page>
  );
}
