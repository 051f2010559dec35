paymentPlans:
  2007-01-01:
    plans:
      three-part:
        name: Three-month payment plan
        kind: parts
        parts: 3
        classes: RESIDENTIAL
        cite: 170 IAC 5-1
        assumed: the filings set no terms for a payment plan.

budgetBilling:
  2007-01-01:
    classes: [RESIDENTIAL, COMMERCIAL]
    cite: 170 IAC 5-1
    assumed: the filing has no budget plan, so Vectren North's is used.
