// The pages behind the links in reset and verification emails. A link carries its code after the `#`.
import { useLocation } from "wouter";
import { mutate } from "../api/client";
import {
  RequestPasswordResetDocument,
  ResetPasswordDocument,
  VerifyEmailDocument,
} from "../generated/operations";
import { Field } from "../ui/fields";
import { Form } from "../ui/form";
import { Card, Page } from "../ui/layout";
import { NewPassword } from "./register";

const Code = () => (
  <Field
    label="Code from the email"
    name="code"
    autoComplete="one-time-code"
    defaultValue={new URLSearchParams(location.hash.slice(1)).get("code") ?? ""}
  />
);

/** For a form's `done`: goes to `path`, and says `message` there. */
function useOnwards(path: string, message: string) {
  const [, navigate] = useLocation();
  return () => {
    navigate(path, { replace: true });
    return message;
  };
}

export const ForgotPassword = () => (
  <Page title="Forgot your password?">
    <Card title="Get a code by email">
      <Form
        submit="Email me a code"
        done={useOnwards("/reset-password", "If that address has a login, a code is on its way.")}
        action={async ({ text }) =>
          (await mutate(RequestPasswordResetDocument, { input: { email: text("email") } }))
            .requestPasswordReset
        }
      >
        <Field label="Email" name="email" type="email" autoComplete="username" />
      </Form>
    </Card>
  </Page>
);

export const ResetPassword = () => (
  <Page title="Choose a new password">
    <Card title="Your code and password">
      <Form
        submit="Set the password"
        done={useOnwards("/", "Your password is changed. Sign in with it.")}
        action={async ({ text }) => {
          const input = { code: text("code"), newPassword: text("newPassword") };
          return (await mutate(ResetPasswordDocument, { input })).resetPassword;
        }}
      >
        <Code />
        <NewPassword name="newPassword" />
      </Form>
    </Card>
  </Page>
);

export const VerifyEmail = () => (
  <Page title="Confirm your email">
    <Card title="Your code">
      <Form
        submit="Confirm"
        done={useOnwards("/", "Your email is confirmed.")}
        action={async ({ text }) =>
          (await mutate(VerifyEmailDocument, { input: { code: text("code") } })).verifyEmail
        }
      >
        <Code />
      </Form>
    </Card>
  </Page>
);
