// "Which rate is best for me?"
import { useQuery } from "@apollo/client/react";
import { useState } from "react";
import { mutate } from "../api/client";
import {
  ChangeRateScheduleDocument,
  RateComparisonDocument,
  type ComparedFragment,
  type ComparisonFragment as Comparison,
} from "../generated/operations";
import { Check, Select } from "../ui/fields";
import { Form } from "../ui/form";
import { dollars, magnitude, period, quantity, sign, unitOf, unitPrice } from "../ui/format";
import { Card, Columns, Note, Page } from "../ui/layout";
import { Assumptions, Lines } from "../ui/lines";
import { Loaded } from "../ui/loaded";
import { useAccountNumber } from "./account-number";

type Rate = Comparison["rates"][number];

const nameOf = ({ option: { rateSchedule } }: ComparedFragment) =>
  `Rate ${rateSchedule.code}, ${rateSchedule.name}`;

const against = (difference: string) =>
  sign(difference) === 0
    ? "the same as your rate"
    : `${dollars(magnitude(difference))} ${sign(difference) < 0 ? "less" : "more"} than your rate`;

function verdict({ days, fullYear, cheapest, rates }: Comparison): string {
  if (days === 0) return "There is no recent usage to compare yet.";
  if (!fullYear)
    return `There are only ${days} days of usage. Gas use swings with the seasons, so it is too soon to say which rate is cheapest.`;
  if (rates.some(({ option, includesGas }) => option.current && !includesGas))
    return "Your rate pays for delivery only. Add what your supplier charges for the gas before you compare it with a rate that includes gas.";
  if (!cheapest) return "No rate that includes the gas could be compared for this account.";
  const withGas = rates.filter(({ option, includesGas }) => option.applicable && includesGas);
  if (cheapest.option.current && withGas.length === 1)
    return "Yours is the only rate open to you that includes the gas.";
  if (cheapest.option.current) return "Of the rates open to you that include the gas, yours is the cheapest.";
  const saving = cheapest.difference ? `: ${against(cheapest.difference)} over the year` : "";
  return `The cheapest rate open to you that includes the gas is ${nameOf(cheapest)}${saving}.`;
}

function basis({ previousReadOn, currentReadOn, usage }: Comparison) {
  if (!previousReadOn || !currentReadOn) return undefined;
  const used = usage ? `The ${quantity(usage)} that you used` : "Your service";
  return `${used}, ${period({ previousReadOn, currentReadOn })}, at today's prices. Taxes are included, and weather adjustments are not.`;
}

function Periods({ rate: { periods, option } }: { rate: Rate }) {
  const [chosen, choose] = useState<string>();
  const shown = periods.find(({ currentReadOn }) => currentReadOn === chosen) ?? periods.at(-1);
  return (
    shown && (
      <details>
        <summary>How it adds up</summary>
        <Select
          label={`Period on rate ${option.rateSchedule.code}`}
          name="period"
          value={shown.currentReadOn}
          options={periods.map((one) => [one.currentReadOn, `${period(one)} · ${dollars(one.quote.total)}`])}
          onChange={({ target }) => choose(target.value)}
        />
        <Lines of={shown.quote} />
      </details>
    )
  );
}

function Choose({ rate: { option } }: { rate: Rate }) {
  const accountNumber = useAccountNumber();
  const { code } = option.rateSchedule;
  if (option.current) return null;
  if (!option.canChoose) return <p className="quiet">{option.whyNot?.message}</p>;
  return (
    <Form
      submit={`Change to rate ${code}`}
      done={`You change to rate ${code} at your next meter read.`}
      action={async () =>
        (await mutate(ChangeRateScheduleDocument, { input: { accountNumber, rateSchedule: code } }))
          .changeRateSchedule
      }
    >
      <Check required label="I understand that I may have to stay on the new rate for a time." />
    </Form>
  );
}

function OpenRate({ rate, of: { usage } }: { rate: Rate; of: Comparison }) {
  const { option, total, includesGas, difference, breakEvenGasPrice: breakEven } = rate;
  const about = [
    option.current ? "Your rate" : difference && against(difference),
    includesGas ? "gas and delivery" : "delivery only, without the gas",
  ];
  const caption = about.filter(Boolean).join(" · ");
  return (
    <Card title={nameOf(rate)}>
      <div>
        {/* A total without the gas is never set as large as one with it. */}
        {total && (
          <p className={includesGas ? "headline" : undefined}>
            {dollars(total)}
            {includesGas || " plus the gas"}
          </p>
        )}
        <p className="quiet">{caption.charAt(0).toUpperCase() + caption.slice(1)}</p>
      </div>
      {rate.whyNotPriced && <p>{rate.whyNotPriced}</p>}
      {breakEven && usage && (
        <p>
          {sign(breakEven) > 0
            ? `It beats the rates that include gas only if your supplier charges under ${unitPrice(breakEven)} per ${unitOf(usage.unit)}, with tax.`
            : "Even before the gas, it costs more than a rate that includes gas."}
        </p>
      )}
      {!option.applicable && <Note>This account no longer meets the terms of this rate.</Note>}
      <Choose rate={rate} />
      <Periods rate={rate} />
      <Assumptions of={rate.warnings} />
    </Card>
  );
}

function Compared({ comparison }: { comparison: Comparison }) {
  const { rates } = comparison;
  const open = [
    ...rates.filter(({ option }) => option.current),
    ...rates.filter(({ option }) => option.applicable && !option.current),
  ];
  const closed = rates.filter((rate) => !open.includes(rate));
  return (
    <>
      <Note>{verdict(comparison)}</Note>
      {comparison.days > 0 && <p className="quiet">{basis(comparison)}</p>}
      <Columns>
        {open.map((rate) => (
          <OpenRate key={nameOf(rate)} rate={rate} of={comparison} />
        ))}
      </Columns>
      {closed.length > 0 && (
        <Card title="Rates that do not apply to you">
          {closed.map((rate) => (
            <div key={nameOf(rate)}>
              <h3>{rate.option.rateSchedule.name}</h3>
              <p>{rate.whyNotPriced}</p>
              <small>{rate.option.whyNot?.cite}</small>
            </div>
          ))}
        </Card>
      )}
    </>
  );
}

export function Rates() {
  const result = useQuery(RateComparisonDocument, { variables: { number: useAccountNumber() } });
  return (
    <Page title="Which rate is best for me?">
      <Loaded result={result}>
        {({ account }) => account && <Compared comparison={account.rateComparison} />}
      </Loaded>
    </Page>
  );
}
