import type { ComponentType } from "react";
import { Link, Route, Switch, useLocation } from "wouter";
import { Page } from "./layout";

export interface PageRoute {
  readonly path: string;
  /** Left out, the page has no tab. */
  readonly tab?: string;
  readonly page: ComponentType;
}

export const NotFound = () => (
  <Page title="Not found">
    <p>
      There is no such page. <Link href="~/">Go to the start</Link>.
    </p>
  </Page>
);

/** A row of tabs, and the page that the address names. */
export function Pages({ routes }: { routes: readonly PageRoute[] }) {
  const [here] = useLocation();
  const isHere = (path: string) => here === path || here.startsWith(`${path}/`);
  return (
    <>
      <nav className="tabs" aria-label="Pages">
        {routes.map(
          ({ path, tab }) =>
            tab && (
              <Link key={path} href={path} aria-current={isHere(path) ? "page" : undefined}>
                {tab}
              </Link>
            ),
        )}
      </nav>
      <Switch>
        {routes.map(({ path, page }) => (
          <Route key={path} path={path} component={page} />
        ))}
        <Route component={NotFound} />
      </Switch>
    </>
  );
}
