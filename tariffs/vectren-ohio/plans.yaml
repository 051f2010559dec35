budgetBilling:
  2007-11-01:
    classes: [RESIDENTIAL, COMMERCIAL]
    cite: Sheet No. 62, Budget Billing Plan
    assumed: the filing does not say who may join or how the amount is set, so Vectren North's rule is used.
