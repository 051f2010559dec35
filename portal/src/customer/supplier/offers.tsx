import { mutate } from "../../api/client";
import { ChooseSupplierDocument, type OwnSupplyFragment as Account } from "../../generated/operations";
import { Form } from "../../ui/form";
import { dollars, magnitude, sign, unitName, unitPrice } from "../../ui/format";
import { Card, Note } from "../../ui/layout";
import { Table } from "../../ui/table";
import { switchTerms } from "./terms";

function againstUtility(difference: string) {
  if (sign(difference) === 0) return "The same";
  return `${dollars(magnitude(difference))} ${sign(difference) < 0 ? "less" : "more"}`;
}

export function Offers({ of: account }: { of: Account }) {
  const { number: accountNumber, switchPreview: preview } = account;
  const rows = account.supplierOffers.flatMap(({ supplier, plans }) =>
    plans.map((plan) => ({ ...plan, supplier, id: `${supplier.id} ${plan.code}` })),
  );
  const price = (perUnit: string) =>
    `${unitPrice(perUnit)} per ${unitName(account.utility.billingUnit).replace(/s$/, "")}`;
  const choose = ({ supplier, code: planCode, name, pricePerUnit }: (typeof rows)[number]) =>
    supplier.id === account.supplier?.id ? (
      "Your supplier"
    ) : (
      <Form
        plain
        submit="Choose"
        confirm={`Buy your gas from ${supplier.name} (${name}) at ${price(pricePerUnit)}? ${switchTerms(preview)}`}
        action={async () => {
          const input = { accountNumber, supplierId: supplier.id, planCode };
          return (await mutate(ChooseSupplierDocument, { input })).chooseSupplier;
        }}
        done={`You have chosen ${supplier.name}.`}
      />
    );
  return (
    <Card title="Offers">
      <p className="quiet">What your past usage would have cost at each plan’s price today, with delivery.</p>
      {preview.refusal && !account.pendingEnrollment && (
        <Note>You cannot switch today. {preview.refusal.message}</Note>
      )}
      <Table
        label="Offers"
        rows={rows}
        figures={["Price", "Would have cost", "Against the utility"]}
        empty="No supplier has a public offer today."
        columns={{
          Offer: ({ supplier, name, description }) => (
            <>
              {supplier.name}
              <small>{name}</small>
              <small>{description}</small>
              {supplier.billing === "DUAL" && <small>Sends a bill of its own</small>}
            </>
          ),
          Price: ({ pricePerUnit }) => price(pricePerUnit),
          "Would have cost": ({ comparison }) =>
            comparison && (
              <>
                {dollars(comparison.onPlan)}
                <small>over {comparison.months === 1 ? "one month" : `${comparison.months} months`}</small>
              </>
            ),
          "Against the utility": ({ comparison }) =>
            comparison?.difference && againstUtility(comparison.difference),
          ...(!preview.refusal && { Switch: choose }),
        }}
      />
    </Card>
  );
}
