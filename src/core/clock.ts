// Clock times in a time zone, where a day can have 23 or 25 hours.
import { fromDate, type Day } from "./day.js";

const formats = new Map<string, Intl.DateTimeFormat>();

/** How many milliseconds the zone's clocks are ahead of UTC at an instant. */
function offsetAt(timeZone: string, epochMs: number): number {
  const format =
    formats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(epochMs)) ?? [];
  return (sign === "-" ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}

/** What the zone's calendars and clocks show at an instant. `time` is such as `13:05:00.000`. */
export function wallClock(timeZone: string, instant: Date): { day: Day; time: string } {
  const shifted = new Date(instant.getTime() + offsetAt(timeZone, instant.getTime()));
  return { day: fromDate(shifted), time: shifted.toISOString().slice(11, 23) };
}

/** When the zone's clocks show `time`, such as `09:00`, on a day. */
export function instantAt(timeZone: string, day: Day, time: string): Date {
  const asUtc = Date.parse(`${day}T${time}Z`);
  // The clocks may change between that time in UTC and the local one, so the first offset is only a guess.
  return new Date(asUtc - offsetAt(timeZone, asUtc - offsetAt(timeZone, asUtc)));
}
