mainExtensions:
  2014-08-13:
    revenue:
      cite: &rule-14 General Terms and Conditions, Rule 14
      excludes: gas-cost
      assumed: >-
        the filing does not define non-gas cost revenue, so it is a year of bills without gas cost, at one day's prices,
        in normal weather and before tax.
    kinds:
      standard:
        allowance: { revenueYears: 6, cite: *rule-14 }
        deposit: { cite: *rule-14 }
        refund: { revenueYears: 6, withinYears: 6, cite: *rule-14 }
