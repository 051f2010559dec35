# The Rate 211 riders are printed in dollars per fixture, and are charged as printed.
riders:
  - id: gas-cost
    name: Gas cost adjustment
    cite: Sheet No. 30, Appendix A
    # July and August are the sheet's own estimates.
    cases:
      - id: sales
        when: { schedule: [210, 220, 229] }
        perUnit: &sales-gas-cost
          2019-06-01: 0.6208
          2019-07-01: 0.6285
          2019-08-01: { price: 0.6229, through: 2019-08-31 }
      - id: lighting
        when: { schedule: 211 }
        perFixture: *sales-gas-cost
      - id: interruptible
        when: { schedule: 240 }
        perUnit:
          2019-06-01: 0.4115
          2019-07-01: 0.4192
          2019-08-01: { price: 0.4137, through: 2019-08-31 }
      - id: transportation
        when: { schedule: [225, 245, 260, 270] }
        perUnit:
          2019-06-01: { price: 0.0003, through: 2019-08-31 }

  - id: temperature-adjustment
    name: Normal temperature adjustment
    cite: Sheet No. 31, Appendix B
    when: { schedule: [210, 220, 225], season: heating }
    temperatureAdjustment: { charge: distribution, block: last }

  - id: universal-service
    name: Universal service fund rider
    cite: Sheet No. 36, Appendix G
    cases:
      - { id: residential, when: { schedule: 210 }, perUnit: { 2018-10-01: 0.0013 } }
      - { id: lighting, when: { schedule: 211 }, perFixture: { 2018-10-01: 0.0013 } }
      - { id: general, when: { schedule: [220, 225, 229, 240] }, perUnit: { 2018-10-01: 0.0007 } }
      - { id: large, when: { schedule: [245, 260, 270] }, perUnit: { 2018-10-01: 0.0001 }, cap: 200.00 }

  - id: pipeline-safety
    name: Pipeline safety adjustment
    cite: Sheet No. 37, Appendix H
    cases:
      - { id: residential, when: { schedule: 210 }, perUnit: { 2017-04-10: 0.0000 } }
      - { id: lighting, when: { schedule: 211 }, perFixture: { 2017-04-10: 0.0000 } }
      - { id: general, when: { schedule: [220, 229] }, perUnit: { 2017-04-10: 0.0000 } }
      - { id: school, when: { schedule: 225 }, perUnit: { 2017-04-10: 0.0000 } }
      - { id: interruptible, when: { schedule: 240 }, perUnit: { 2017-04-10: 0.0000 } }
      - { id: large-general, when: { schedule: 245 }, perUnit: { 2017-04-10: 0.0000 } }
      - { id: large-volume, when: { schedule: 260 }, perUnit: { 2017-04-10: 0.0000 } }

  - id: energy-efficiency
    name: Energy efficiency rider
    cite: Sheet No. 38, Appendix I
    # Funding of 0.01139, plus a sales reconciliation of 0.00485 (residential) or -0.01336 (general).
    cases:
      - { id: residential, when: { schedule: 210 }, perUnit: { 2019-05-09: 0.01624 } }
      - { id: general, when: { schedule: [220, 225] }, perUnit: { 2019-05-09: -0.00197 } }

  - id: system-improvement
    name: Compliance and system improvement adjustment
    cite: Sheet No. 40, Appendix K
    cases:
      - { id: residential, when: { schedule: 210 }, perMonth: { 2019-01-30: 2.52 } }
      - { id: general, when: { schedule: [220, 229] }, perUnit: { 2019-01-30: 0.0132 } }
      - { id: school, when: { schedule: 225 }, perUnit: { 2019-01-30: -0.0015 } }
      - { id: interruptible, when: { schedule: 240 }, perUnit: { 2019-01-30: 0.0609 } }
      - { id: large-general, when: { schedule: 245 }, perUnit: { 2019-01-30: 0.0052 } }
      - { id: large-volume, when: { schedule: [260, 270] }, perUnit: { 2019-01-30: 0.0010 } }

taxes:
  # In no filing. It is zero until the operator publishes a rate.
  - id: sales-tax
    name: Sales tax
    cite: Rate set by the operator
    when: { withoutTrait: sales-tax-exempt }
    percent: { 2019-06-01: 0 }
