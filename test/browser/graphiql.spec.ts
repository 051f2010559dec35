import { expect, test } from "./support.js";

test("GraphiQL opens without loading anything from outside, and runs its first query", async ({ page }) => {
  await page.goto("/graphql");
  await page.getByRole("button", { name: /^Execute query/ }).click();
  await expect(page.getByRole("region", { name: "Result Window" })).toContainText("indiana-natural-gas");
});
