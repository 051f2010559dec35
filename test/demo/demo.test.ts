import { beforeAll, describe, expect, test, vi } from "vitest";
import { loadDemo } from "../../src/demo/load-demo.js";
import { startCli } from "../support/cli.js";
import { createWorld } from "../support/world.js";

const LONG = 240_000;
const DEMO = "{ demo { notice signIns { email password accountNumber } } }";

/** Runs `serve --demo` until it serves, and gives what it printed. */
async function serveDemo(world, whileServing?) {
  const { child, output, done } = startCli(["serve", "--demo"], {
    ...world.env,
    CITYGATE_TODAY: world.today,
  });
  try {
    await vi.waitFor(() => expect(output.stdout).toContain("is serving"), { timeout: 60_000 });
    await whileServing?.(output.stdout);
  } finally {
    child.kill();
  }
  return done;
}

describe("a demo whose load was stopped, and then started twice at once", () => {
  let world, outcomes;
  const countOf = (model) => world.app.db.prisma[model].count();
  const billsOf = async (number) =>
    (await world.staff.account(number, "bills(first: 100) { nodes { previousReadOn currentReadOn } }")).bills
      .nodes;
  const readsOf = (serial) =>
    world.app.db.prisma.meterRead.findMany({ where: { meter: { serial } }, orderBy: { readOn: "asc" } });

  beforeAll(async () => {
    world = await createWorld({ today: "2025-02-20" });
    const stopping = new AbortController();
    const onStep = (from) => from > "2023-06-01" && stopping.abort();
    outcomes = [await loadDemo(world.app, { size: 5, signal: stopping.signal, onStep })];
    outcomes.push(...(await Promise.all([loadDemo(world.app), loadDemo(world.app)])).sort());
  }, LONG);

  test("is loaded once, at the size first asked for", async () => {
    expect(outcomes).toEqual(["stopped", "already loaded", "loaded"]);
    // The stories have 3 + 3 + 2 + 5 + 4 accounts.
    expect(await countOf("account")).toBe(17 + 5);
    expect(await countOf("supplier")).toBe(2);
  });

  test("has two years of bills, each issued on the day of its read", async () => {
    for (const number of [
      "9000000001",
      "9000000003",
      "9000000011",
      "9000000012",
      "9000000044",
      "9000001005",
    ]) {
      expect(await billsOf(number), number).toHaveLength(24);
    }
    const late = await world.app.db.sql`
      SELECT number FROM "Bill" JOIN "Account" a ON a.id = "accountId" WHERE "issuedOn" <> "currentReadOn"`;
    expect(late).toEqual([{ number: "9000000044" }]);
  });

  test("only the stories' accounts are past due or held", async () => {
    const behind = [];
    for (const { number } of await world.app.db.prisma.account.findMany({ orderBy: { number: "asc" } })) {
      const { pastDue, billHold } = await world.staff.account(number, "pastDue billHold { reason }");
      if (billHold || pastDue !== "0.00") behind.push(`${number} ${billHold?.reason ?? "past due"}`);
    }
    expect(behind).toEqual([
      ...[31, 32, 33, 34, 35].map((serial) => `90000000${serial} past due`),
      "9000000041 USAGE_TOO_HIGH",
      "9000000042 REGISTER_REVERSED",
      "9000000043 USAGE_TOO_HIGH",
    ]);
  });

  test("shows an exchange, a rollover and a change of occupant", async () => {
    expect((await readsOf("DEMO00012")).at(-1).type).toBe("REMOVAL");
    expect((await readsOf("DEMO00012N"))[0].type).toBe("INSTALL");
    const rolled = await readsOf("DEMO00013");
    expect(Number(rolled.at(-1).reading)).toBeLessThan(Number(rolled[0].reading));
    const [before, after] = [await billsOf("9000000021"), await billsOf("9000000022")];
    expect(before[0].currentReadOn).toBe(after.at(-1).previousReadOn);
  });

  test("says that it is made up, and its sign-ins work", async () => {
    const { notice, signIns } = await world.anyone.ask(DEMO);
    expect(notice).toContain("made up");
    expect(signIns).toMatchObject([
      { email: "pat@example.com", accountNumber: "9000000001" },
      { email: "staff@example.com" },
    ]);
    for (const { email, password } of signIns) {
      expect(await world.anyone.mutate("signIn", { email, password })).toEqual({ userErrors: [] });
    }
  });

  test(
    "a second start adds nothing, and prints a query that works",
    async () => {
      const before = [await countOf("bill"), await countOf("payment")];
      const { status, stdout } = await serveDemo(world, async (printed) => {
        const [, url, authorization, body] = /curl -s (\S+).*authorization: (.+?)'.* -d '(.+)'/s.exec(
          printed,
        );
        const headers = { authorization, "content-type": "application/json" };
        const { data } = await (await fetch(url, { method: "POST", headers, body })).json();
        expect(data.account.bills.nodes).toHaveLength(1);
      });
      expect(status).toBe(0);
      expect(stdout).toContain("pat@example.com");
      expect(stdout).not.toContain("Loading");
      expect([await countOf("bill"), await countOf("payment")]).toEqual(before);
    },
    LONG,
  );

  test(
    "catches up two months later, around a meter that staff have removed",
    async () => {
      await world.app.db.sql`UPDATE "Meter" SET "removedOn" = '2025-02-20' WHERE serial = 'DEMO00013'`;
      world.today = "2025-04-20";
      expect(await loadDemo(world.app)).toBe("loaded");
      expect(await billsOf("9000000001")).toHaveLength(26);
      expect(await billsOf("9000000013")).toHaveLength(24);
      expect(await world.staff.account("9000000001", "pastDue")).toEqual({ pastDue: "0.00" });
    },
    LONG,
  );

  test("warns of a real import, and then neither writes nor gives out its sign-ins", async () => {
    const { stderr } = await world.cli(["import", "suppliers", "examples/suppliers.csv"]);
    expect(stderr).toContain("Warning: This database holds the made-up demo");
    world.today = "2025-06-20";
    expect(await loadDemo(world.app)).toBe("real data");
    expect((await world.anyone.ask(DEMO)).signIns).toEqual([]);
  });
});

test(
  "a database with real data is served without the demo",
  async () => {
    const world = await createWorld();
    await world.import("btu-factors", "utility,effective_on,therms_per_ccf\nvectren-north,2024-01-01,1.03");
    const { status, stdout, stderr } = await serveDemo(world);
    expect([status, stderr]).toEqual([0, expect.stringContaining("holds real data")]);
    expect(stdout).not.toContain("password");
    expect(await world.app.db.prisma.account.count()).toBe(0);
    expect(await world.anyone.ask(DEMO)).toBeNull();
  },
  LONG,
);
