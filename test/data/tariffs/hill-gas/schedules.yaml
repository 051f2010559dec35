schedules:
  - code: H1
    name: Home Service
    cite: Sheet 1
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer charge
        cases:
          - { id: small, when: { meterGroup: small }, perMeter: { 2020-01-01: 10.00 } }
          - { id: large, when: { meterGroup: large }, perMeter: { 2020-01-01: 30.00 } }
      - id: delivery
        name: Delivery charge
        perUnit:
          2020-01-01: [{ first: 2, price: 3.00 }, { next: 3, price: 2.00 }, { price: 1.00 }]
          2021-01-16: [{ first: 2, price: 4.00 }, { next: 3, price: 3.00 }, { price: 2.00 }]

  - code: L1
    name: Lamps
    cite: Sheet 2
    charges:
      - { id: lamps, name: Lamp charge, perFixture: { 2020-01-01: 4.50 } }

  - code: F1
    name: Farm Service
    cite: Sheet 3
    charges:
      - { id: yearly, name: Yearly charge, when: { season: july }, perMeterYear: { 2020-01-01: 120.00 } }
      - id: delivery
        name: Delivery charge
        perUnit:
          2020-01-01:
            - { name: base use, first: summer-monthly-usage, price: 0.50 }
            - { name: other use, price: 0.25 }

  - code: K1
    name: Contract Service
    cite: Sheet 4
    charges:
      - { id: customer-charge, name: Customer charge, perMonth: contract }
      - { id: delivery, name: Delivery charge, perUnit: contract }
