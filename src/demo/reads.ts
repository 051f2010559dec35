import { daysBetween, earlier, type Day } from "../core/day.js";
import { unique } from "../core/lists.js";
import { must } from "../core/refusal.js";
import { nextScheduledRead } from "../metering/read-schedule.js";
import { between } from "./chance.js";
import { readBefore, type Meter, type Site } from "./sites.js";
import type { Climate } from "./weather.js";

function readDays(site: Site, { installedOn, removedOn }: Meter, start: Day, today: Day): Day[] {
  const first = installedOn ?? readBefore(site, start);
  const last = earlier(removedOn ?? today, today);
  const days = [removedOn, ...site.occupants.map(({ movesOutOn }) => movesOutOn)].filter(
    (day) => day !== undefined,
  );
  for (let day = first; day <= last; day = nextScheduledRead(site.readDay, day)) days.push(day);
  return unique(days)
    .filter((day) => first <= day && day <= last)
    .sort();
}

/** How far the register moves: base load and heating, give or take a few percent. */
function advance({ load, town, oddRead }: Site, meter: Meter, climate: Climate, from: Day, to: Day): number {
  if (oddRead?.on === to) return oddRead.advance;
  const soFar = (day: Day) => must(climate.get(town.station)?.get(day)).soFar;
  const degreeDays = soFar(to) - soFar(from);
  const ccf = load.ccfPerDay * daysBetween(from, to) + load.ccfPerDegreeDay * degreeDays;
  return Math.round((ccf * meter.share * between(0.94, 1.06, meter.serial, to)) / (load.multiplier ?? 1));
}

/** The rows of a reads file for one site, from its first read through `today`. */
export function readRows(site: Site, climate: Climate, start: Day, today: Day) {
  return site.meters.flatMap((meter) => {
    let register = meter.firstReading;
    return readDays(site, meter, start, today).map((day, index, days) => {
      const previous = days[index - 1];
      if (previous) register += advance(site, meter, climate, previous, day);
      return {
        account_number: must(site.occupants.find(({ movesOutOn = day }) => day <= movesOutOn)).number,
        meter_serial: meter.serial,
        read_on: day,
        reading: register % 10 ** site.load.dials,
        read_type: day === meter.installedOn ? "INSTALL" : day === meter.removedOn ? "REMOVAL" : "ACTUAL",
      };
    });
  });
}
