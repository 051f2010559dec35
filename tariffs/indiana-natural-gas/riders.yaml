riders:
  - id: gas-cost
    name: Gas cost adjustment
    cite: Sheet No. 51, Appendix A
    when: { schedule: [G, C] }
    perUnit:
      2014-08-01: 4.2748
      2014-09-01: 5.2254
      2014-10-01: { price: 5.4041, through: 2014-10-31 }

  - id: temperature-adjustment
    name: Normal temperature adjustment
    cite: Sheet No. 60, Appendix C
    when: { season: heating }
    # Appendix B puts no gas cost in base rates, so the whole tail block is margin.
    cases:
      - id: small
        when: { schedule: G }
        temperatureAdjustment: { charge: distribution, block: last }
      - id: large
        when: { schedule: C, trait: heat-sensitive }
        temperatureAdjustment: { charge: distribution, block: last }

  # The funding component ended with the pilot program on March 31, 2015.
  - id: energy-efficiency
    name: Energy efficiency rider
    cite: Sheet No. 70, Appendix D
    when: { schedule: [G, C], customerClass: RESIDENTIAL }
    perMonth:
      2014-08-13: 0.83
      2015-04-01: 0.00

  # Printed per therm; a price here is per Dth.
  - id: sales-reconciliation
    name: Energy efficiency rider, sales reconciliation
    cite: Sheet No. 70, Appendix D
    when: { schedule: [G, C], customerClass: RESIDENTIAL }
    perUnit: { 2014-08-13: 0.0000 }

taxes:
  # In no filing. It is zero until the operator publishes a rate.
  - id: sales-tax
    name: Sales tax
    cite: Rate set by the operator
    when: { withoutTrait: sales-tax-exempt }
    percent: { 2014-08-13: 0 }
