// The programmes under which a supplier may serve a utility's customers.
import { unknownChoice } from "./lookup.js";
import type { Tariff } from "./model.js";
import type { Programme, Take } from "./sections/choice.js";

export type { Programme, Take };

export const programmesOf = (tariff: Tariff): readonly Programme[] => tariff.choice?.programmes ?? [];

export function findProgramme(tariff: Tariff, id: string): Programme {
  const programme = programmesOf(tariff).find((one) => one.id === id);
  if (programme) return programme;
  throw unknownChoice(
    "programme",
    id,
    programmesOf(tariff).map((one) => one.id),
  );
}

export const takeOf = ({ takes }: Programme, schedule: string): Take | undefined =>
  takes.find(({ from, to }) => schedule === from || schedule === to);

/** The programme that is open to an account on a schedule. */
export const programmeFor = (tariff: Tariff, schedule: string): Programme | undefined =>
  programmesOf(tariff).find((programme) => takeOf(programme, schedule));
