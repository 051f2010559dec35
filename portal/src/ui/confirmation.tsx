import { useId, useRef, useState } from "react";

interface Asking {
  readonly question: string;
  readonly answer: (yes: boolean) => void;
}

function Question({ question, answer }: Asking) {
  const id = useId();
  const agreed = useRef(false);
  const close = (button: HTMLElement, yes: boolean) => {
    agreed.current = yes;
    button.closest("dialog")?.close();
  };
  return (
    <dialog ref={(dialog) => dialog?.showModal()} aria-labelledby={id} onClose={() => answer(agreed.current)}>
      <div className="card">
        <p id={id}>{question}</p>
        <div className="buttons">
          {/* It comes first to get the focus, so that a second Enter agrees to nothing. */}
          <button
            type="button"
            className="plain"
            onClick={({ currentTarget }) => close(currentTarget, false)}
          >
            Go back
          </button>
          <button type="button" onClick={({ currentTarget }) => close(currentTarget, true)}>
            Confirm
          </button>
        </div>
      </div>
    </dialog>
  );
}

/** Render `dialog`, and await `agrees(question)`. Escape means no. */
export function useConfirmation() {
  const [asking, setAsking] = useState<Asking>();
  const agrees = (question: string) =>
    new Promise<boolean>((answer) => setAsking({ question, answer })).finally(() => setAsking(undefined));
  return { agrees, dialog: asking && <Question {...asking} /> };
}
