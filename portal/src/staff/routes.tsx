import { Pages, type PageRoute } from "../ui/pages";

const ROUTES: PageRoute[] = [];

export const StaffPages = () => <Pages routes={ROUTES} />;
