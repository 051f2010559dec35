schedules:
  - code: G
    name: Small General Gas Sales Service
    cite: Sheet No. 50, Tariff G
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Service charge
        perMonth: { 2014-08-13: 12.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2014-08-13: [{ first: 5, price: 3.3070 }, { price: 2.7889 }]

  - code: C
    name: Large General Gas Sales Service
    cite: Sheet No. 50, Tariff C
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Service charge
        perMonth: { 2014-08-13: 24.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2014-08-13: [{ first: 100, price: 2.6107 }, { price: 1.9890 }]

  - code: T
    name: Transportation Gas Service
    cite: Sheet No. 50, Tariff T
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Service charge
        perMonth: { 2014-08-13: 550.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2014-08-13: 0.9898

  # Its own sheet, which charges G or C base rates by meter size, overrides the price list on Sheet No. 50.
  - code: STS
    name: School Transportation Service
    cite: Sheet Nos. 31 and 50, Tariff STS
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Service charge
        cases:
          - { id: small, when: { meterGroup: small }, perMonth: { 2014-08-13: 12.00 } }
          - { id: large, perMonth: { 2014-08-13: 24.00 } }
      - id: distribution
        name: Distribution charge
        cases:
          - id: small
            when: { meterGroup: small }
            perUnit:
              2014-08-13: [{ first: 5, price: 3.3070 }, { price: 2.7889 }]
          - id: large
            perUnit:
              2014-08-13: [{ first: 100, price: 2.6107 }, { price: 1.9890 }]

  - code: TM
    name: Transportation Gas Service to Manufacturing End-Users
    cite: Sheet No. 50, Tariff TM
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Service charge
        perMonth: { 2014-08-13: 24.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2014-08-13: [{ first: 100, price: 2.6107 }, { price: 1.9890 }]
