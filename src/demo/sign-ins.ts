import { hasRealImport } from "../app/demo-data.js";
import { createLogin } from "../auth/logins.js";
import { hashPassword } from "../auth/passwords.js";
import type { Database, Db } from "../db/database.js";
import { DEMO_ACCOUNT, DEMO_CUSTOMER } from "./stories/several-accounts.js";
import { DEMO_SUPPLIER } from "./stories/switching.js";

const STAFF_EMAIL = "staff@example.com";
const SUPPLIER_EMAIL = "supplier@example.com";
const NOTICE =
  "This is a demo. Its customers, reads, weather and payments are made up, and are billed under historical tariffs.";

export interface DemoSignIn {
  readonly description: string;
  readonly email: string;
  readonly password: string;
  readonly accountNumber: string | null;
}

export interface DemoInfo {
  readonly notice: string;
  readonly signIns: readonly DemoSignIn[];
}

export async function createSignIns(db: Database, password: string): Promise<void> {
  if (await db.prisma.login.count({ where: { email: STAFF_EMAIL } })) return;
  const passwordHash = await hashPassword(password);
  const { id: customerId } = await db.prisma.customer.findUniqueOrThrow({
    where: { ref: DEMO_CUSTOMER.ref },
  });
  const { id: supplierId, utility } = await db.prisma.supplier.findFirstOrThrow({
    where: { code: DEMO_SUPPLIER },
  });
  await db.transaction(async (tx) => {
    await createLogin(tx, { role: "CUSTOMER", email: DEMO_CUSTOMER.email, passwordHash, customerId });
    await createLogin(tx, { role: "SUPPLIER", email: SUPPLIER_EMAIL, passwordHash, supplierId, utility });
    await createLogin(tx, { role: "STAFF", email: STAFF_EMAIL, passwordHash, utility: null });
  });
}

/** Null outside a demo. The staff sign-in sees everything, so none is given out once a real file is imported. */
export async function describeDemo(db: Db): Promise<DemoInfo | null> {
  const demo = await db.prisma.demo.findFirst();
  if (!demo) return null;
  if (await hasRealImport(db)) {
    return {
      notice: `${NOTICE} Other files have been imported into it, so its sign-ins are not shown.`,
      signIns: [],
    };
  }
  const { password } = demo;
  return {
    notice: NOTICE,
    signIns: [
      {
        description: "A customer with three accounts",
        email: DEMO_CUSTOMER.email,
        password,
        accountNumber: DEMO_ACCOUNT,
      },
      { description: "Staff of all five utilities", email: STAFF_EMAIL, password, accountNumber: null },
      { description: "A supplier at Vectren Ohio", email: SUPPLIER_EMAIL, password, accountNumber: null },
    ],
  };
}
