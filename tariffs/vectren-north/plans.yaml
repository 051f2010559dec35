budgetBilling:
  2019-06-01:
    classes: [RESIDENTIAL, COMMERCIAL]
    cite: Sheet No. 55, Rule 16.D
