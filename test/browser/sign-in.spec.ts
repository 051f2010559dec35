import { announcement, apiAs, expect, inspect, signIn, test } from "./support.js";

const storedTokens = async (page) =>
  JSON.parse(await page.evaluate(`localStorage.getItem("citygate.tokens")`));

async function spoil(page, ...names) {
  const tokens = {
    ...(await storedTokens(page)),
    ...Object.fromEntries(names.map((name) => [name, "spoilt"])),
  };
  await page.evaluate(`localStorage.setItem("citygate.tokens", ${JSON.stringify(JSON.stringify(tokens))})`);
}

const tabs = (page) => page.getByRole("navigation", { name: "Pages" });

test("a wrong password is refused, by keyboard alone", async ({ page }) => {
  await page.goto("/");
  await expect(page.getByRole("region", { name: "Try the demo" }).getByRole("button")).not.toHaveCount(0);
  await inspect(page, "sign-in");
  for (const key of ["Tab", "Enter", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("pat@example.com");
  await page.keyboard.press("Tab");
  await page.keyboard.type("not the password\n");
  await expect(page.getByRole("alert")).toContainText("password");
});

test("two tabs renew a refused token once between them, and neither shows it", async ({ page, context }) => {
  await signIn(page, "A customer");
  const before = await storedTokens(page);
  await spoil(page, "accessToken");
  let renewals = 0;
  context.on("request", (request) => (renewals += Number(/RefreshSession/.test(request.postData() ?? ""))));
  const second = await context.newPage();
  await Promise.all([page.reload(), second.goto("/")]);
  for (const tab of [page, second]) await expect(tabs(tab)).toBeVisible();
  expect(renewals).toBe(1);
  expect((await storedTokens(page)).refreshToken).not.toBe(before.refreshToken);

  await second.getByRole("button", { name: "Sign out" }).click();
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});

test("a sign-in that cannot be renewed ends with a word", async ({ page }) => {
  await signIn(page, "A customer");
  await spoil(page, "accessToken", "refreshToken");
  await page.reload();
  await expect(announcement(page)).toHaveText("Your sign-in has ended. Please sign in again.");
  await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
});

test("a page that cannot load says so, and loads on a second try", async ({ page }) => {
  await signIn(page, "A customer");
  await page.route("**/graphql", (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("could not be reached");
  await inspect(page, "unreachable");
  await page.unroute("**/graphql");
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(tabs(page)).toBeVisible();
});

test("a customer registers from their latest bill", async ({ page, request }) => {
  const staff = await apiAs(request, "Staff");
  const { mailingAddress, bills } = await staff(
    `{ account(number: "9000000011") { mailingAddress { postalCode } bills(first: 1) { nodes { total } } } }`,
  );
  await page.goto("/register");
  await page.getByLabel("Account number").fill("9000000011");
  await page.getByLabel("ZIP code").fill(mailingAddress.postalCode);
  await page.getByLabel("Total of your latest bill").fill(bills.nodes[0].total);
  await page.getByLabel("Email").fill("new@example.com");
  await page.getByLabel("New password").fill("correct horse battery");
  await inspect(page, "register");
  await page.getByRole("button", { name: "Register" }).click();
  await expect(page).toHaveURL(/9000000011/);
});

test("the links in emails lead to pages that take their codes", async ({ page }) => {
  await page.goto("/forgot-password");
  await inspect(page, "forgot-password");
  await page.getByRole("textbox", { name: "Email" }).fill("nobody@example.com");
  await page.getByRole("button", { name: "Email me a code" }).click();
  await expect(announcement(page)).toContainText("a code is on its way");

  for (const path of ["verify-email", "reset-password"]) {
    await page.goto(`/${path}#code=wrong`);
    await expect(page.getByLabel("Code from the email")).toHaveValue("wrong");
    await inspect(page, path);
  }
  await page.getByLabel("New password").fill("correct horse battery");
  await page.getByRole("button", { name: "Set the password" }).click();
  await expect(page.getByRole("alert")).toContainText(/code/i);
});
