import type { Day } from "../core/day.js";
import { connect, type Database } from "../db/database.js";
import { leaseEmbeddedDatabase } from "../db/embedded/index.js";
import { migrate } from "../db/migrate.js";
import type { Settings } from "./settings.js";
import { loadCatalog, type TariffCatalog } from "./tariff-catalog.js";

/** What every subject works with. */
export interface App {
  readonly settings: Settings;
  readonly db: Database;
  readonly tariffs: TariffCatalog;
  /** The business date: `CITYGATE_TODAY`, or else today where the utility is. */
  readonly today: (utility: string) => Day;
  readonly close: () => Promise<void>;
}

const calendars = new Map<string, Intl.DateTimeFormat>();

/** The date in a time zone now, by the real clock. */
export function todayIn(timeZone: string): Day {
  const calendar =
    calendars.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { timeZone, year: "numeric", month: "2-digit", day: "2-digit" });
  calendars.set(timeZone, calendar);
  return calendar.format().replace(/(\d+)\/(\d+)\/(\d+)/, "$3-$1-$2");
}

/** Loads the tariffs, reaches or starts the database, and migrates it. */
export async function openApp(settings: Settings): Promise<App> {
  const tariffs = loadCatalog(settings.CITYGATE_TARIFF_DIR);
  const server = settings.DATABASE_URL
    ? { url: settings.DATABASE_URL, release: () => Promise.resolve() }
    : await leaseEmbeddedDatabase(settings.CITYGATE_DATA_DIR);
  const db = connect(server.url);
  const close = () => db.close().finally(() => server.release());
  try {
    await migrate(db.pool);
  } catch (error) {
    await close();
    throw error;
  }
  const today = (utility: string) => settings.CITYGATE_TODAY ?? todayIn(tariffs.filed(utility).timeZone);
  return { settings, db, tariffs, today, close };
}
