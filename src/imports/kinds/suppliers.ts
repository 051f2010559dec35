import { requireStaffOf } from "../../app/access.js";
import { indexBy } from "../../core/lists.js";
import { badInput, must } from "../../core/refusal.js";
import { newId } from "../../db/bulk.js";
import { day, decimal, oneOf, optional, text } from "../../files/columns.js";
import type { Line } from "../../files/table.js";
import { SupplierBilling } from "../../generated/prisma/client.js";
import { defineImporter } from "../importer.js";
import { repeatCheck } from "../repeats.js";
import { upsertAll } from "../upsert.js";

/** Dollars, for a unit as large as a dekatherm. */
const MAX_PRICE = 1000;

const columns = {
  utility: text(),
  code: text(40),
  name: text(),
  billing: oneOf(Object.values(SupplierBilling)),
  plan_code: optional(text(40)),
  price_per_unit: optional(decimal(0, MAX_PRICE, 6)),
  effective_on: optional(day),
};

const keyOf = ({ utility, code }: { utility: string; code: string }) => `${utility}\n${code}`;

function priceOf(row: Line<typeof columns>) {
  const { plan_code: planCode, price_per_unit: pricePerUnit, effective_on: effectiveOn } = row;
  if (planCode && pricePerUnit && effectiveOn) return { planCode, pricePerUnit, effectiveOn };
  if (!planCode && !pricePerUnit && !effectiveOn) return undefined;
  throw badInput(
    !planCode ? "planCode" : !pricePerUnit ? "pricePerUnit" : "effectiveOn",
    "is needed: a price takes plan_code, price_per_unit and effective_on together",
  );
}

/** A row is a supplier with one dated price of one plan, or with none. */
export const suppliers = defineImporter({
  columns,
  start(run) {
    const isFirstOfSupplier = repeatCheck("supplier");
    const isFirstOfPrice = repeatCheck("plan and date");

    function check(row: Line<typeof columns>) {
      const { line, utility, code, name, billing } = row;
      requireStaffOf(run.session, utility);
      const price = priceOf(row);
      const key = keyOf(row);
      const newSupplier = isFirstOfSupplier(line, key, { name, billing });
      const newPrice =
        price && isFirstOfPrice(line, `${key}\n${price.planCode}\n${price.effectiveOn}`, price);
      return {
        key,
        supplier: newSupplier ? { id: newId(), utility, code, name, billing } : undefined,
        price: newPrice ? price : undefined,
      };
    }

    return {
      async load(rows) {
        const checked = run.each(rows, check);
        const named = checked.flatMap(({ supplier }) => supplier ?? []);
        await upsertAll(run, "Supplier", named, { key: ["code", "utility"], values: ["name", "billing"] });

        const codes = rows.map(({ code }) => code);
        const stored = indexBy(
          await run.tx.prisma.supplier.findMany({ where: { code: { in: codes } } }),
          keyOf,
        );
        const prices = checked.flatMap(({ key, price }) =>
          price ? { supplierId: must(stored.get(key)).id, ...price } : [],
        );
        await upsertAll(run, "SupplierPrice", prices, {
          key: ["supplierId", "planCode", "effectiveOn"],
          values: ["pricePerUnit"],
        });
      },
    };
  },
});
