// The frame around every page, and the choice of pages by who is signed in.
import { useQuery } from "@apollo/client/react";
import { Link, Route, Switch, useLocation } from "wouter";
import { mutate } from "./api/client";
import { storeTokens, useSignedIn } from "./api/tokens";
import { Calculator } from "./calculator/calculator";
import { CustomerPages } from "./customer/routes";
import { SignOutDocument, ViewerDocument } from "./generated/operations";
import { ForgotPassword, ResetPassword, VerifyEmail } from "./sign-in/email-codes";
import { Register } from "./sign-in/register";
import { SignIn } from "./sign-in/sign-in";
import { StaffPages } from "./staff/routes";
import { SupplierPages } from "./supplier/routes";
import { Announcement } from "./ui/announce";
import { Loaded } from "./ui/loaded";

function SignOut() {
  const [, navigate] = useLocation();
  async function signOut() {
    // The browser forgets the sign-in even if the server cannot be told.
    await mutate(SignOutDocument, {}).catch(() => undefined);
    storeTokens(null);
    navigate("/");
  }
  return (
    <button className="link" onClick={() => void signOut()}>
      Sign out
    </button>
  );
}

function OwnPages() {
  return (
    <Loaded result={useQuery(ViewerDocument)}>
      {({ viewer }) =>
        viewer?.staff ? <StaffPages /> : viewer?.supplier ? <SupplierPages /> : <CustomerPages />
      }
    </Loaded>
  );
}

export function App() {
  const signedIn = useSignedIn();
  return (
    <>
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <header>
        <Link href="/" className="brand">
          Citygate
        </Link>
        <nav aria-label="Site">
          <Link href="/calculator">Bill calculator</Link>
          {signedIn ? <SignOut /> : <Link href="/">Sign in</Link>}
        </nav>
      </header>
      <main id="main" tabIndex={-1}>
        <Switch>
          <Route path="/calculator" component={Calculator} />
          <Route path="/register" component={Register} />
          <Route path="/forgot-password" component={ForgotPassword} />
          <Route path="/reset-password" component={ResetPassword} />
          <Route path="/verify-email" component={VerifyEmail} />
          <Route component={signedIn ? OwnPages : SignIn} />
        </Switch>
      </main>
      <Announcement />
    </>
  );
}
