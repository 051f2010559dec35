export const DEMO_SUPPLIER = "DEMO-A";
