import { Pages, type PageRoute } from "../ui/pages";

const ROUTES: PageRoute[] = [];

export const SupplierPages = () => <Pages routes={ROUTES} />;
