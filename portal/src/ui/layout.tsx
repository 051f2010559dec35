import { useEffect, useRef, type ReactNode } from "react";

let isFirstPage = true;

/** Names the window, and moves the focus to its heading as a real page load would. */
export function Page({ title, lead, children }: { title: string; lead?: ReactNode; children?: ReactNode }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Citygate`;
    if (!isFirstPage) {
      heading.current?.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    isFirstPage = false;
  }, [title]);
  return (
    <div className="page">
      <h1 ref={heading} tabIndex={-1}>
        {title}
      </h1>
      {lead && <p className="quiet">{lead}</p>}
      {children}
    </div>
  );
}

export const Card = ({ title, children }: { title: string; children: ReactNode }) => (
  <section className="card" aria-label={title}>
    <h2>{title}</h2>
    {children}
  </section>
);

/** Side by side where there is room. */
export const Columns = ({ children }: { children: ReactNode }) => <div className="columns">{children}</div>;

/** Names and values. A value that is null, undefined or false leaves its row out. */
export const Facts = ({ of }: { of: Record<string, ReactNode> }) => (
  <dl className="facts">
    {Object.entries(of).map(
      ([name, value]) =>
        value != null &&
        value !== false && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);

export const Note = ({ urgent, children }: { urgent?: boolean; children: ReactNode }) => (
  <p className={urgent ? "note urgent" : "note"}>{children}</p>
);
