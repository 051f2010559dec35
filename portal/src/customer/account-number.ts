import { useParams } from "wouter";

/** The account that the address names: `/accounts/NUMBER/...`. */
export const useAccountNumber = (): string => useParams<{ number: string }>().number;
