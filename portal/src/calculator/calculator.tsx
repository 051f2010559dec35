import { Page } from "../ui/layout";

export const Calculator = () => <Page title="Bill calculator" />;
