import { createContext, useState, type ReactNode, type SubmitEvent } from "react";
import { refreshPage } from "../api/client";
import { asSentence, refusalOf } from "../api/errors";
import type { RefusedFragment } from "../generated/operations";
import { announce } from "./announce";
import { useConfirmation } from "./confirmation";

export interface Entered {
  /** What was typed into a field, trimmed unless it is a password. Empty if there is no such field. */
  readonly text: (name: string) => string;
  /** The values of the ticked boxes with this name. */
  readonly all: (name: string) => string[];
  /** It stays the same until the form succeeds, so sending again after a lost answer is safe. */
  readonly idempotencyKey: string;
}

interface Answer {
  readonly userErrors: readonly RefusedFragment[];
}

interface Props<Payload> {
  /** The button's words. */
  readonly submit: string;
  readonly action: (entered: Entered) => Promise<Payload>;
  /** A question to ask first, for an action that costs money or ends something. */
  readonly confirm?: string | ((entered: Entered) => string | Promise<string>);
  /** What to announce on success. Afterwards the page asks for its data again. */
  readonly done?: string | ((payload: Payload) => string);
  /** For an action that is not the page's main one. */
  readonly plain?: boolean;
  readonly children?: ReactNode;
}

/** The names of the fields that the API refused. */
export const RefusedFields = createContext<readonly string[]>([]);

const newKey = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

export function enteredIn(form: HTMLFormElement): Omit<Entered, "idempotencyKey"> {
  const data = new FormData(form);
  const all = (name: string) => data.getAll(name).filter((value) => typeof value === "string");
  const typed = (name: string) => all(name)[0] ?? "";
  return { all, text: (name) => (/password/i.test(name) ? typed(name) : typed(name).trim()) };
}

/** Sends a mutation, and shows its refusals beside the button. With no children it is just a button. */
export function Form<Payload extends Answer>({
  submit,
  action,
  confirm,
  done,
  plain,
  children,
}: Props<Payload>) {
  const [idempotencyKey, setKey] = useState(newKey);
  const [busy, setBusy] = useState(false);
  const [refusals, setRefusals] = useState<readonly RefusedFragment[]>([]);
  const { agrees, dialog } = useConfirmation();

  const refuse = (form: HTMLFormElement, all: readonly RefusedFragment[]) =>
    setRefusals(all.map((refusal) => ({ ...refusal, message: asSentence(refusal, form) })));

  async function send(form: HTMLFormElement) {
    const entered = { ...enteredIn(form), idempotencyKey };
    const question = typeof confirm === "function" ? await confirm(entered) : confirm;
    if (question !== undefined && !(await agrees(question))) return;
    const payload = await action(entered);
    refuse(form, payload.userErrors);
    if (payload.userErrors.length > 0) return;
    setKey(newKey());
    if (done === undefined) return;
    await refreshPage();
    form.reset();
    announce(typeof done === "string" ? done : done(payload));
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (busy) return;
    setBusy(true);
    setRefusals([]);
    const form = event.currentTarget;
    send(form)
      .catch((error: unknown) => refuse(form, [refusalOf(error)]))
      .finally(() => setBusy(false));
  }

  return (
    <form onSubmit={onSubmit}>
      <RefusedFields value={refusals.flatMap(({ field }) => field?.at(-1) ?? [])}>{children}</RefusedFields>
      {refusals.length > 0 && (
        <p role="alert" className="note urgent">
          {refusals.map(({ message }) => message).join(" ")}
        </p>
      )}
      {/* A disabled button would lose the keyboard's focus. */}
      <button className={plain ? "plain" : undefined} aria-disabled={busy}>
        {submit}
      </button>
      {dialog}
    </form>
  );
}
