import { useLocation } from "wouter";
import { mutate } from "../api/client";
import { storeTokens } from "../api/tokens";
import { RegisterDocument } from "../generated/operations";
import { Field, MoneyField } from "../ui/fields";
import { Form, type Entered } from "../ui/form";
import { Card, Page } from "../ui/layout";

export const NewPassword = ({ name }: { name: string }) => (
  <Field
    label="New password"
    name={name}
    type="password"
    autoComplete="new-password"
    minLength={12}
    hint="At least 12 characters."
  />
);

export function Register() {
  const [, navigate] = useLocation();
  async function register({ text }: Entered) {
    const input = {
      accountNumber: text("accountNumber"),
      postalCode: text("postalCode"),
      lastBillTotal: text("lastBillTotal"),
      email: text("email"),
      password: text("password"),
    };
    const { register } = await mutate(RegisterDocument, { input });
    if (register.tokens) {
      storeTokens(register.tokens);
      navigate("/");
    }
    return register;
  }
  return (
    <Page title="Register" lead="Have your latest bill at hand.">
      <Card title="Your account and login">
        <Form submit="Register" action={register}>
          <Field label="Account number" name="accountNumber" />
          <Field label="ZIP code" name="postalCode" autoComplete="postal-code" />
          <MoneyField label="Total of your latest bill" name="lastBillTotal" />
          <Field label="Email" name="email" type="email" autoComplete="username" />
          <NewPassword name="password" />
        </Form>
      </Card>
    </Page>
  );
}
