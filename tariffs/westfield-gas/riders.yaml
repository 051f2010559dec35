riders:
  - id: gas-cost
    name: Gas supply charge
    cite: Gas Rate No. S1, Appendix A
    when: { withoutTrait: third-party-supply }
    perUnit:
      2022-08-01: { price: 1.0130, through: 2022-08-31, assumed: the filing stamps this price as illustrative. }

  - id: temperature-adjustment
    name: Normal temperature adjustment
    cite: Appendix D
    when: { season: heating }
    cases:
      - { id: residential, when: { schedule: D20 }, temperatureAdjustment: { charge: delivery, block: 2 } }
      - { id: commercial, when: { schedule: D40 }, temperatureAdjustment: { charge: delivery, block: last } }

  - id: energy-efficiency
    name: Energy efficiency adjustment
    cite: Appendix E
    # Funding of 0.0013, plus a sales reconciliation of 0.0424 (D20) or -0.0057 (D40).
    cases:
      - id: residential
        when: { schedule: D20 }
        perUnit:
          2022-08-01: { price: 0.0437, assumed: &earlier "the settlement's figure also serves the months before it." }
          2023-05-01: 0.0437
      - id: commercial
        when: { schedule: D40 }
        perUnit:
          2022-08-01: { price: -0.0044, assumed: *earlier }
          2023-05-01: -0.0044

  - id: regulatory-asset
    name: Regulatory asset amortization
    cite: Appendix F
    when: { schedule: [D20, D40] }
    perUnit: { 2017-07-05: 0.0000 }

  - id: automated-meter-reading
    name: Automated meter reading service
    cite: Gas Rate No. A1
    when: { trait: automated-meter-reading }
    perMeter:
      2022-08-01: { price: 64.00, assumed: *earlier }
      2023-05-01: 64.00

taxes:
  # In no filing. It is zero until the operator publishes a rate.
  - id: sales-tax
    name: Sales tax
    cite: Rate set by the operator
    when: { withoutTrait: sales-tax-exempt }
    percent: { 2022-08-01: 0 }
