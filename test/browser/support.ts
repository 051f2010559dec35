import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Every test also fails on a script error, a breach of the content policy, or a request to another host. */
export const test = base.extend({
  async page({ page, baseURL }, use) {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    page.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:/, "")
          .startsWith(baseURL) || faults.push(request.url()),
    );
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** `who` is the start of a demo user's button: `A customer`, `A supplier` or `Staff`. */
export async function signIn(page, who) {
  await page.goto("/");
  await page.getByRole("button", { name: new RegExp(`^${who}`) }).click();
  await expect(page.getByRole("navigation", { name: "Pages" })).toBeVisible();
}

export const openTab = (page, name) =>
  page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name, exact: true }).click();

export const card = (page, name) => page.getByRole("region", { name, exact: true });

export const announcement = (page) => page.getByRole("status");

/** At both widths: no serious axe finding and no sideways scroll. It leaves screenshots in test-results/pages. */
export async function inspect(page, name) {
  await expect(page.locator("[aria-busy]")).toHaveCount(0);
  for (const [size, width] of Object.entries({ phone: 360, desktop: 1200 })) {
    await page.setViewportSize({ width, height: 800 });
    const { violations } = await new AxeBuilder({ page }).analyze();
    await page.screenshot({ path: `test-results/pages/${name}-${size}.png`, fullPage: true });
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
    expect(await page.evaluate("document.documentElement.scrollWidth"), `${name} on a ${size}`).toBe(width);
  }
}

/** Calls the API beside the browser, as the demo user whose description starts with `who`. */
export async function apiAs(request, who) {
  async function ask(query, variables?, headers?) {
    const { data, errors } = await (
      await request.post("/graphql", { data: { query, variables }, headers })
    ).json();
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  }
  const { signIns } = await ask("{ demo { signIns { description email password } } }");
  const { email, password } = signIns.find(({ description }) => description.startsWith(who));
  const { tokens } = await ask(
    "mutation ($input: SignInInput!) { signIn(input: $input) { tokens { accessToken } } }",
    { input: { email, password } },
  );
  return (query, variables?) => ask(query, variables, { authorization: `Bearer ${tokens.accessToken}` });
}
