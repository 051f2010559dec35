// Each fault strikes while a lock that the test holds keeps the work at a known point.
import { expect, test } from "vitest";
import { runWorker } from "../notices/support.js";
import {
  ACCOUNTS,
  dropConnections,
  eventually,
  expectWhole,
  holdAccount,
  NUMBERS,
  pay,
  paymentsTo,
  PER_BATCH,
  seeded,
  startCommand,
  startServer,
  startWorker,
  untilBilled,
  untilRunEnds,
  untilWaiting,
  worldDueForBills,
} from "./support.js";

test("two servers and two workers share a database, and one of each is killed at work", async () => {
  const random = seeded(1);
  const world = await worldDueForBills(random);
  const held = NUMBERS[random(ACCOUNTS)];
  let release = await holdAccount(world, held);
  const leader = startWorker(world);
  const [one, two] = await Promise.all([startServer(world), startServer(world)]);
  await untilWaiting(world, 1);

  // The leader is stuck in one batch, so the rest are the other worker's.
  startWorker(world);
  await untilBilled(world, ACCOUNTS - PER_BATCH);
  leader.child.kill("SIGKILL");
  await leader.done;
  await release();
  const early = paymentsTo(NUMBERS, random, "early");
  const paid = await Promise.all(early.map((input, n) => pay(n % 2 ? one : two, input)));
  await untilRunEnds(world);
  await expectWhole(world, paid);

  release = await holdAccount(world, held);
  const late = paymentsTo([held, held, held], random, "late");
  const inFlight = Promise.allSettled(late.map((input) => pay(one, input)));
  await untilWaiting(world, late.length);
  one.child.kill("SIGKILL");
  expect((await inFlight).map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
  await release();

  // A client that lost an answer cannot tell whether its payment was taken, so both kinds are sent again.
  const again = await Promise.all([...early, ...late].map((input) => pay(two, input)));
  expect(again.slice(0, early.length)).toEqual(paid);
  await expectWhole(world, again);
});

test("a server and a worker lose their connections under load, and recover by themselves", async () => {
  const random = seeded(2);
  const world = await worldDueForBills(random);
  const release = await holdAccount(world, NUMBERS[random(ACCOUNTS)]);
  startWorker(world);
  const server = await startServer(world);
  await untilWaiting(world, 1);

  const paid = [];
  for (const round of [1, 2, 3]) {
    const inputs = paymentsTo(NUMBERS, random, `round ${round}`);
    const paying = inputs.map((input) => eventually(() => pay(server, input)));
    await Promise.race(paying);
    expect(await dropConnections(world)).not.toEqual([]);
    if (round === 1) await release();
    paid.push(...(await Promise.all(paying)));
  }
  await untilRunEnds(world);
  await eventually(async () => expect((await fetch(`${server.origin}/readyz`)).status).toBe(200));
  await expectWhole(world, paid);
});

test("two runs at once issue each bill once", async () => {
  const random = seeded(3);
  const world = await worldDueForBills(random);
  const release = await holdAccount(world, NUMBERS[random(ACCOUNTS)]);
  const runs = [startCommand(world, "run-day"), startCommand(world, "run-day")];
  await untilWaiting(world, 2);
  await release();
  expect(await Promise.all(runs.map(({ done }) => done))).toMatchObject([{ status: 0 }, { status: 0 }]);
  await expectWhole(world);
});

test("a batch that keeps failing fails the run, and the others' bills stand", async () => {
  const world = await worldDueForBills(seeded(4));
  const { pool, prisma } = world.app.db;
  const { id } = await prisma.account.findUniqueOrThrow({ where: { number: NUMBERS[0] } });
  await pool.query(`ALTER TABLE "Bill" ADD CONSTRAINT broken CHECK ("accountId" <> '${id}')`);
  const { lines, stop } = await runWorker(world, { accountsPerBatch: PER_BATCH });
  await eventually(() => expect(lines.join()).toContain("will not be tried again: 1 of 1 batches failed."));
  await stop();
  expect(lines.join()).toContain("will be tried again: 1 of 6 batches failed.");
  expect(await prisma.bill.count()).toBe(ACCOUNTS - PER_BATCH);

  await pool.query(`ALTER TABLE "Bill" DROP CONSTRAINT broken`);
  await world.runDay();
  await expectWhole(world);
});

test("on SIGTERM a server answers the request under way", async () => {
  const random = seeded(5);
  const world = await worldDueForBills(random);
  const starting = startServer(world);
  const { lines, stop } = await runWorker(world, { accountsPerBatch: PER_BATCH });
  await eventually(() => expect(lines.join()).toContain(`is done: ${ACCOUNTS} bills`));
  await stop();
  const server = await starting;

  const release = await holdAccount(world, NUMBERS[0]);
  const [input] = paymentsTo([NUMBERS[0]], random, "last");
  const query = "mutation ($input: RecordPaymentInput!) { recordPayment(input: $input) { payment { id } } }";
  const paying = fetch(`${server.origin}/graphql`, {
    method: "POST",
    // The server does not exit while this connection is kept alive.
    headers: {
      "content-type": "application/json",
      authorization: `Bearer ${world.staff.token}`,
    },
    body: JSON.stringify({ query, variables: { input } }),
  });
  await untilWaiting(world, 1);
  server.child.kill("SIGTERM");
  await eventually(() => expect(fetch(`${server.origin}/healthz`)).rejects.toThrow());
  await release();
  const { id } = (await (await paying).json()).data.recordPayment.payment;
  await expectWhole(world, [{ id, number: input.accountNumber, amount: input.amount }]);
  expect(await server.done).toMatchObject({ status: 0 });
});
