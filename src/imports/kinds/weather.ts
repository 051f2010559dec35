import type { Session } from "../../app/access.js";
import { addDays, daysBetween, monthOf, type Day } from "../../core/day.js";
import { Decimal } from "../../core/decimal.js";
import { unique } from "../../core/lists.js";
import { badInput, quoted } from "../../core/refusal.js";
import { alsoCalled, day, decimal, optional, text } from "../../files/columns.js";
import type { Line } from "../../files/table.js";
import { unknownChoice } from "../../tariff/lookup.js";
import type { Tariff } from "../../tariff/model.js";
import { defineImporter } from "../importer.js";
import { repeatCheck } from "../repeats.js";
import { upsertAll } from "../upsert.js";

const BASE_FAHRENHEIT = 65;
const [COLDEST, HOTTEST] = [-80, 135];
/** No July or August in a gas utility's territory stays below this in Fahrenheit, or passes it in Celsius. */
const COOLEST_SUMMER = 48;
const MAX_GAPS_NAMED = 10;

const columns = {
  date: day,
  degree_days: optional(alsoCalled(decimal(0, BASE_FAHRENHEIT - COLDEST), "hdd", "heating_degree_days")),
  high: optional(alsoCalled(decimal(COLDEST, HOTTEST), "tmax")),
  low: optional(alsoCalled(decimal(COLDEST, HOTTEST), "tmin")),
  station: optional(text()),
};

/** The reported figure, else 65 less the mean of the high and low, which is first rounded with halves up. */
function degreeDaysOf({ degree_days: reported, high, low }: Line<typeof columns>): string | undefined {
  if (reported !== undefined || high === undefined || low === undefined) return reported;
  if (new Decimal(high).lt(low)) throw badInput("high", `is below the day's low, ${low}`);
  const mean = new Decimal(high).plus(low).div(2).toDecimalPlaces(0, Decimal.ROUND_HALF_CEIL);
  return Decimal.max(0, mean.negated().plus(BASE_FAHRENHEIT)).toFixed();
}

const stationsOf = (tariffs: readonly Tariff[]): string[] =>
  unique(
    tariffs.flatMap(({ weatherZones }) => weatherZones.flatMap((zone) => zone.stations.map(({ id }) => id))),
  );

function chosenStation({ actor, tariffs }: Session, station?: string): string {
  const choices = stationsOf(
    tariffs.all.filter(({ id }) => actor.role === "staff" && (actor.utility ?? id) === id),
  );
  if (station === undefined)
    throw badInput("station", `is needed: add --station with one of ${choices.join(", ")}.`);
  if (!choices.includes(station)) throw unknownChoice("station", station, choices);
  return station;
}

/** The runs of days that lie between the bounds and are not among `days`, which are in order. */
function gapsIn(days: readonly Day[], first: Day, last: Day): string[] {
  let previous = addDays(first, -1);
  return [...days, addDays(last, 1)].flatMap((next) => {
    const [from, length] = [addDays(previous, 1), daysBetween(previous, next) - 1];
    previous = next;
    return length === 0 ? [] : length === 1 ? from : `${from} to ${addDays(next, -1)}`;
  });
}

/** A row without figures is a missing day: nothing is stored for it. */
export const weather = defineImporter({
  columns,
  start(run) {
    const station = chosenStation(run.session, run.options.station);
    const others = stationsOf(run.session.tariffs.all).filter((id) => id !== station);
    const isFirst = repeatCheck("date");
    const dates: Day[] = [];
    const summerHighs: number[] = [];
    let stationInFile: string | undefined;
    let hasFigures = false;

    function check(row: Line<typeof columns>) {
      stationInFile ??= row.station;
      if (row.station && others.includes(row.station.toLowerCase())) {
        throw badInput("station", `is not ${station}, which --station names`);
      }
      if (row.station && row.station !== stationInFile) {
        throw badInput("station", `follows rows for ${quoted(stationInFile)}; a file holds one station`);
      }
      dates.push(row.date);
      const degreeDays = degreeDaysOf(row);
      if (degreeDays === undefined) return [];
      hasFigures = true;
      if (row.high && !row.degree_days && [7, 8].includes(monthOf(row.date)))
        summerHighs.push(Number(row.high));
      return isFirst(row.line, row.date, { degreeDays })
        ? [{ station, observedOn: row.date, degreeDays }]
        : [];
    }

    /** Looks from the last day stored before the file, so that a gap between two files shows too. */
    async function warnOfGaps(first: Day, last: Day) {
      const stored = await run.tx.sql<{ observedOn: Day }>`
        SELECT "observedOn" FROM "WeatherDay"
        WHERE station = ${station} AND "observedOn" <= ${last}::date AND "observedOn" >= coalesce(
          (SELECT max("observedOn") FROM "WeatherDay" WHERE station = ${station} AND "observedOn" < ${first}::date),
          ${first}::date)
        ORDER BY "observedOn"`;
      const days = stored.map(({ observedOn }) => observedOn);
      const gaps = gapsIn(days, days[0] && days[0] < first ? days[0] : first, last);
      if (gaps.length === 0) return;
      const more = gaps.length > MAX_GAPS_NAMED ? ` and ${gaps.length - MAX_GAPS_NAMED} more gaps` : "";
      run.warn(
        `${station} has no weather for ${gaps.slice(0, MAX_GAPS_NAMED).join(", ")}${more}. A bill that needs a missing day is held.`,
      );
    }

    return {
      load: (rows) =>
        upsertAll(run, "WeatherDay", run.each(rows, check).flat(), {
          key: ["station", "observedOn"],
          values: ["degreeDays"],
        }),
      async finish() {
        const [first, last] = [dates.sort()[0], dates.at(-1)];
        if (!first || !last) return;
        if (!hasFigures)
          run.reject({ line: 1, cause: "no row has usable degree_days, or both a high and a low" });
        if (summerHighs.length > 0 && summerHighs.every((high) => high < COOLEST_SUMMER)) {
          run.reject({
            line: 1,
            cause: "the summer highs look like Celsius; temperatures must be in Fahrenheit",
          });
        }
        await warnOfGaps(first, last);
      },
    };
  },
});
