export const PRINTED = {};
