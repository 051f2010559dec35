import { PlansDocument } from "../../generated/operations";
import { Columns } from "../../ui/layout";
import { AccountPage } from "../account-page";
import { BudgetBilling } from "./budget-billing";
import { PaymentPlans } from "./payment-plans";

export const Plans = () => (
  <AccountPage title="Plans" query={PlansDocument}>
    {(account) => (
      <Columns>
        <BudgetBilling of={account} />
        <PaymentPlans of={account} />
      </Columns>
    )}
  </AccountPage>
);
