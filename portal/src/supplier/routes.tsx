import { Redirect } from "wouter";
import { Pages, type PageRoute } from "../ui/pages";
import { Customers } from "./customers";
import { Enrol } from "./enrol";
import { List } from "./list";
import { Lists } from "./lists";
import { Statements } from "./statements";

const ROUTES: PageRoute[] = [
  { path: "/", page: () => <Redirect to="/customers" replace /> },
  { path: "/customers", tab: "Customers", page: Customers },
  { path: "/lists", tab: "Lists", page: Lists },
  { path: "/lists/:id", page: List },
  { path: "/enrol", tab: "Enrol", page: Enrol },
  { path: "/statements", tab: "Statements", page: Statements },
];

export const SupplierPages = () => <Pages routes={ROUTES} />;
