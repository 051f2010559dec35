import { useQuery } from "@apollo/client/react";
import { Link } from "wouter";
import { mutate } from "../api/client";
import { storeTokens } from "../api/tokens";
import { DemoDocument, SignInDocument } from "../generated/operations";
import { announce } from "../ui/announce";
import { Field } from "../ui/fields";
import { Form } from "../ui/form";
import { Card, Columns, Page } from "../ui/layout";

async function signIn(email: string, password: string) {
  const { signIn } = await mutate(SignInDocument, { input: { email, password } });
  if (signIn.tokens) {
    announce("");
    storeTokens(signIn.tokens);
  }
  return signIn;
}

function DemoUsers() {
  const demo = useQuery(DemoDocument).data?.demo;
  if (!demo) return null;
  return (
    <Card title="Try the demo">
      <p>{demo.notice}</p>
      <div className="choices">
        {demo.signIns.map(({ description, email, password }) => (
          <Form key={email} plain submit={description} action={() => signIn(email, password)} />
        ))}
      </div>
    </Card>
  );
}

export const SignIn = () => (
  <Page title="Sign in">
    <Columns>
      <Card title="Your login">
        <Form submit="Sign in" action={({ text }) => signIn(text("email"), text("password"))}>
          <Field label="Email" name="email" type="email" autoComplete="username" />
          <Field label="Password" name="password" type="password" autoComplete="current-password" />
        </Form>
        <p className="buttons">
          <Link href="/register">Register</Link>
          <Link href="/forgot-password">Forgot your password?</Link>
        </p>
      </Card>
      <DemoUsers />
    </Columns>
  </Page>
);
