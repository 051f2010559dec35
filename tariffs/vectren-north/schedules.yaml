schedules:
  - code: 210
    name: Residential Sales Service
    cite: Sheet No. 10, Rate 210
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer facilities charge
        perMeter: { 2018-06-01: 11.25 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2018-06-01: [{ first: 45, price: 0.2420 }, { price: 0.1696 }]

  - code: 211
    name: Unmetered Gas Lighting Sales Service
    cite: Sheet No. 11, Rate 211
    charges:
      - id: distribution
        name: Distribution charge
        perFixture: { 2018-06-01: 3.69 }

  - code: 220
    name: General Sales Service
    cite: Sheet No. 12, Rate 220
    minimum: customer-charge
    charges: &general
      - id: customer-charge
        name: Customer facilities charge
        cases:
          - { id: group-1, when: { meterGroup: group-1 }, perMeter: { 2018-06-01: 17.00 } }
          - { id: group-2, when: { meterGroup: group-2 }, perMeter: { 2018-06-01: 46.00 } }
          - { id: group-3, when: { meterGroup: group-3 }, perMeter: { 2018-06-01: 93.00 } }
      - id: distribution
        name: Distribution charge
        perUnit:
          2018-06-01: [{ first: 500, price: 0.1609 }, { price: 0.1423 }]

  - code: 225
    name: School/Government Transportation Service
    cite: Sheet No. 13, Rate 225
    deliveryOnly: true
    minimum: customer-charge
    charges: *general

  - code: 229
    name: Natural Gas Vehicle Service
    cite: Sheet No. 14, Rate 229
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer facilities charge
        when: { withoutTrait: company-owned-station }
        perMeter: { 2018-06-01: 24.90 }
      - id: distribution
        name: Distribution charge
        cases:
          - { id: company-station, when: { trait: company-owned-station }, perUnit: { 2018-06-01: 0.3948 } }
          - { id: own-station, perUnit: { 2018-06-01: 0.0516 } }

  - code: 240
    name: Interruptible Sales Service
    cite: Sheet No. 15, Rate 240
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer facilities charge
        perMonth: { 2018-06-01: 175.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2018-06-01: [{ first: 2500, price: 0.1402 }, { price: 0.0577 }]

  - code: 245
    name: Large General Transportation Service
    cite: Sheet No. 16, Rate 245
    deliveryOnly: true
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer facilities charge
        perMonth: { 2018-06-01: 200.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2018-06-01: [{ first: 2500, price: 0.1609 }, { price: 0.0729 }]

  - code: 260
    name: Large Volume Transportation Service
    cite: Sheet No. 17, Rate 260
    deliveryOnly: true
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer facilities charge
        perMonth: { 2018-06-01: 1100.00 }
      - id: distribution
        name: Distribution charge
        perUnit:
          2018-06-01: [{ first: 50000, price: 0.0526 }, { next: 250000, price: 0.0413 }, { price: 0.0275 }]

  - code: 270
    name: Long-Term Contract Service
    cite: Sheet No. 18, Rate 270
    deliveryOnly: true
    charges:
      - { id: customer-charge, name: Customer facilities charge, perMonth: contract }
      - { id: distribution, name: Distribution charge, perUnit: contract }
