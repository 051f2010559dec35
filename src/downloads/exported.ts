export const EXPORTED = {};
