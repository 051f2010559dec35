import { addDays, addMonths } from "../../core/day.js";
import { planOn } from "../../plans/arrears.js";
import { nextPayment } from "../../plans/progress.js";
import { startBudgetBilling, startPaymentPlan } from "../../service/plans.js";
import { readBefore, site, skipping, type Site } from "../sites.js";
import { VECTREN_OHIO } from "../territories.js";
import { keyed, lookAt, pay } from "./acts.js";
import type { Act, Scene, Story } from "./story.js";

/** How long each plan is kept up, for a demo that goes on being started. */
const MONTHS_KEPT = { parts: 6, pipp: 24 };

async function payInstalment(scene: Scene, house: Site): Promise<void> {
  const { plans, entries } = (await lookAt(scene, house)).standing;
  const plan = planOn(plans, scene.day);
  const next = plan && nextPayment(plan, entries, scene.day);
  if (next) await pay(scene, house, next.amount);
}

/** Ohio households on budget billing, on a plan in six parts, and on PIPP. The last two missed one bill first. */
export const plans: Story = (madeOn) => {
  const house = (serial: number) => ({ ...site(serial, VECTREN_OHIO), readDay: 5 });
  const budget = house(71);
  const missedOn = readBefore(budget, madeOn, 3);
  // Ten days after a read, so that each month's payment comes before that bill's due date.
  const startsOn = addDays(addMonths(missedOn, 1), 10);
  const parts = skipping(house(72), missedOn, addMonths(missedOn, MONTHS_KEPT.parts));
  const pipp = skipping(house(73), missedOn);
  const onPlan = (one: Site, months: number, terms: { code: string; monthlyIncome?: string }): Act[] => [
    { on: startsOn, run: (scene) => startPaymentPlan(scene, { ...keyed(scene, one, "plan"), ...terms }) },
    ...Array.from({ length: months }, (_, n): Act => ({
      on: addMonths(startsOn, n),
      run: (scene) => payInstalment(scene, one),
    })),
  ];
  return {
    sites: [budget, parts, pipp],
    acts: [
      { on: startsOn, run: (scene) => startBudgetBilling(scene, keyed(scene, budget, "budget")) },
      ...onPlan(parts, MONTHS_KEPT.parts, { code: "six-part" }),
      ...onPlan(pipp, MONTHS_KEPT.pipp, { code: "pipp", monthlyIncome: "600.00" }),
    ],
  };
};
