riders:
  # The sheet prints $.1139-, a credit against the gas cost inside the commodity charge.
  - id: gas-cost
    name: Gas cost adjustment
    cite: Sheet No. 4-10, Appendix B
    when: { schedule: [41, 42, 43, 44] }
    perUnit: { 2007-12-01: -0.1139 }

  - id: temperature-adjustment
    name: Normal temperature adjustment
    cite: Sheet No. 4-11, Appendix C
    when: { schedule: 41, season: heating }
    temperatureAdjustment:
      charge: commodity
      block: last
      less: { 2007-10-15: 1.1307 } # Sheet No. 4-9, Appendix A

  - id: pipeline-safety
    name: Pipeline safety adjustment
    cite: Sheet No. 4-12, Appendix D
    cases:
      - { id: rate-41, when: { schedule: 41 }, perUnit: { 2007-12-01: { price: 0.0037, through: 2008-11-30 } } }
      - { id: rate-42, when: { schedule: 42 }, perUnit: { 2007-12-01: { price: 0.0000, through: 2008-11-30 } } }
      - { id: rate-43, when: { schedule: 43 }, perUnit: { 2007-12-01: { price: 0.0000, through: 2008-11-30 } } }
      - { id: rate-44, when: { schedule: 44 }, perUnit: { 2007-12-01: { price: 0.0016, through: 2008-11-30 } } }
      - { id: rate-t45, when: { schedule: T45 }, perUnit: { 2007-12-01: { price: 0.0018, through: 2008-11-30 } } }
      - { id: rate-t46, when: { schedule: T46 }, perUnit: { 2007-12-01: { price: 0.0015, through: 2008-11-30 } } }
      - { id: rate-t48, when: { schedule: T48 }, perUnit: { 2007-12-01: { price: 0.0037, through: 2008-11-30 } } }

taxes:
  # In no filing. It is zero until the operator publishes a rate.
  - id: sales-tax
    name: Sales tax
    cite: Rate set by the operator
    when: { withoutTrait: sales-tax-exempt }
    percent: { 2007-12-01: 0 }
