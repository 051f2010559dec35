mainExtensions:
  2017-03-16:
    revenue:
      cite: Sheet No. 4, Non-Gas Cost Revenue
      excludes: gas-cost
      assumed: the filing gives no method, so it is a year of bills at one day's prices, in normal weather and before tax.
    kinds:
      standard:
        allowance: { revenueYears: 5.5, cite: "Sheet No. 51, Rule 6.B" }
        deposit: &deposit { cite: "Sheet No. 51, Rule 6.D" }
        refund: &refund
          revenueYears: 5.5
          withinYears: 6
          cite: Sheet No. 51, Rule 6.E
          assumed: >-
            the filing does not say when the contract's six years start, so they run from completion. Customers who
            count toward the allowance earn no refund.
      rural:
        # Rule 6.C asks that a customer be eligible for Rate 210 or 220, as those on the last three also are.
        schedules: [210, 220, 225, 240, 245]
        caution: >-
          The rural allowance needs an unincorporated or approved area, and holds only while the utility's rural
          extensions of 2014 to 2020 total no more than $19,999,000 (Sheet No. 51, Rule 6.C).
        allowance: { revenueYears: 20, cite: "Sheet No. 51, Rule 6.C" }
        deposit: *deposit
        refund: *refund
