riders:
  - id: gas-cost
    name: Gas cost
    cite: Sheet 10
    when: { schedule: H1 }
    perUnit:
      2020-01-01: { price: 5.00, through: 2021-12-31 }

  - id: weather
    name: Weather adjustment
    cite: Sheet 11
    when: { schedule: H1, season: winter }
    temperatureAdjustment: { charge: delivery, block: 2, less: { 2020-01-01: 0.50 } }

  - id: assistance
    name: Assistance rider
    cite: Sheet 12
    when: { schedule: H1, customerClass: RESIDENTIAL }
    perUnit: { 2020-01-01: 0.40 }
    cap: 3.00

  - id: senior-credit
    name: Senior credit
    cite: Sheet 13
    when: { trait: senior }
    perMonth:
      2020-01-01: { price: -15.00, assumed: the sheet is smudged. }

taxes:
  - id: franchise-tax
    name: Franchise tax
    cite: Ordinance 7
    when: { withoutTrait: tax-exempt }
    percent: { 2020-01-01: 2 }
