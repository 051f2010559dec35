import { addDays, dayInMonth, weekdayOf, yearOf, type Day } from "./day.js";

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

/** The holidays of 5 U.S.C. 6103, each on the weekday that it is observed. */
function federalHolidays(year: number): Day[] {
  const observed = (day: Day) => addDays(day, { [SATURDAY]: -1, [SUNDAY]: 1 }[weekdayOf(day)] ?? 0);
  const fixed = (month: number, day: number) => observed(dayInMonth(year, month, day));
  const firstOnOrAfter = (weekday: number, month: number, day: number) => {
    const start = dayInMonth(year, month, day);
    return addDays(start, (weekday - weekdayOf(start) + 7) % 7);
  };
  return [
    fixed(1, 1),
    firstOnOrAfter(MONDAY, 1, 15), // Martin Luther King, Jr.
    firstOnOrAfter(MONDAY, 2, 15), // Washington's Birthday
    firstOnOrAfter(MONDAY, 5, 25), // Memorial Day
    ...(year >= 2021 ? [fixed(6, 19)] : []), // Juneteenth
    fixed(7, 4),
    firstOnOrAfter(MONDAY, 9, 1), // Labor Day
    firstOnOrAfter(MONDAY, 10, 8), // Columbus Day
    fixed(11, 11),
    firstOnOrAfter(THURSDAY, 11, 22), // Thanksgiving
    fixed(12, 25),
    fixed(13, 1), // the next New Year's Day, which a Saturday moves into this year
  ];
}

const holidaysByYear = new Map<number, Day[]>();

export function isBusinessDay(day: Day): boolean {
  const year = yearOf(day);
  const holidays = holidaysByYear.get(year) ?? federalHolidays(year);
  holidaysByYear.set(year, holidays);
  return ![SATURDAY, SUNDAY].includes(weekdayOf(day)) && !holidays.includes(day);
}

export const businessDayOnOrAfter = (day: Day): Day =>
  isBusinessDay(day) ? day : businessDayOnOrAfter(addDays(day, 1));

export const businessDayOnOrBefore = (day: Day): Day =>
  isBusinessDay(day) ? day : businessDayOnOrBefore(addDays(day, -1));

/** The `count`th business day after `day`. */
export const addBusinessDays = (day: Day, count: number): Day =>
  count === 0 ? day : addBusinessDays(businessDayOnOrAfter(addDays(day, 1)), count - 1);
