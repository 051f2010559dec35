riders:
  - id: gas-cost
    name: Gas cost recovery rider
    cite: Sheet No. 31
    when: { schedule: [310, 320, 330, 341] }
    perUnit:
      2007-11-01: { price: 0.93208, through: 2007-11-30 }

  # The sheet prints no rate. A bill that needs one is held until the operator publishes it.
  - id: backup-sales
    name: Backup sales service rider
    cite: Sheet No. 33
    when: { schedule: [345, 360], trait: backup-sales-service }
    perUnit: {}

  - id: migration-cost
    name: Migration cost rider
    cite: Sheet No. 35
    when: { schedule: [310, 315, 320, 325] }
    perUnit: { 2007-11-01: 0.00 }

  - id: distribution-replacement
    name: Distribution replacement rider
    cite: Sheet No. 38
    cases:
      - { id: residential, when: { schedule: [310, 315] }, perMonth: { 2007-11-01: 0.00 } }
      - { id: general-group-1, when: { schedule: [320, 325], meterGroup: group-1 }, perMonth: { 2007-11-01: 0.00 } }
      - { id: general, when: { schedule: [320, 325] }, perUnit: { 2007-11-01: 0.00000 } }
      - { id: large-general, when: { schedule: [330, 345] }, perUnit: { 2007-11-01: 0.00000 } }
      - { id: dual-fuel, when: { schedule: 341 }, perMonth: { 2007-11-01: 0.00 } }
      - { id: large-volume, when: { schedule: 360 }, perUnit: { 2007-11-01: 0.00000 } }

  - id: uncollectible-expense
    name: Uncollectible expense rider
    cite: Sheet No. 39
    when: { schedule: [310, 315, 320, 325, 330, 341] }
    perUnit: { 2007-11-01: 0.01882 }

  - id: pipp
    name: Percentage of income payment plan rider
    cite: Sheet No. 40
    when: { schedule: [310, 315, 320, 325, 330, 341] }
    perUnit: { 2007-11-01: 0.02377 }

  - id: excise-tax
    name: S.B. 287 excise tax
    cite: Sheet No. 42
    when: { withoutTrait: federal-government }
    cases:
      - id: flex
        when: { trait: flex-customer }
        perUnit: { 2007-11-01: 0.00200 }
      - id: standard
        perUnit:
          2007-11-01: [{ first: 1000, price: 0.01593 }, { next: 19000, price: 0.00877 }, { price: 0.00411 }]

  - id: sales-reconciliation-a
    name: Sales reconciliation rider A
    cite: Sheet No. 43
    cases:
      - { id: residential, when: { schedule: [310, 315] }, perUnit: { 2007-11-01: 0.02294 } }
      - { id: general, when: { schedule: [320, 325] }, perUnit: { 2007-11-01: 0.00278 } }

  - id: sales-reconciliation-b
    name: Sales reconciliation rider B
    cite: Sheet No. 44
    cases:
      - { id: residential, when: { schedule: [310, 315] }, perUnit: { 2007-11-01: 0.0000 } }
      - { id: general, when: { schedule: [320, 325] }, perUnit: { 2007-11-01: 0.0000 } }

taxes:
  - id: gross-receipts-tax
    name: Gross receipts excise tax
    cite: Sheet No. 37
    when: { withoutTrait: gross-receipts-tax-exempt }
    percent: { 2007-11-01: 4.8767 }

  # In no filing. It is zero until the operator publishes a rate.
  - id: sales-tax
    name: Sales tax
    cite: Rate set by the operator
    when: { withoutTrait: sales-tax-exempt }
    percent: { 2007-11-01: 0 }
