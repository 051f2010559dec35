schedules:
  - code: 310
    name: Residential Sales Service
    cite: Sheet No. 10, Rate 310
    minimum: customer-charge
    charges: &residential
      - id: customer-charge
        name: Customer charge
        cases:
          - id: winter
            when: { season: winter }
            perMeter:
              2007-11-01: 16.75
              2010-11-01: { price: 22.00, assumed: &stage-2 "the filing gives Stage 2 no start date." }
          - id: summer
            perMeter: { 2007-11-01: 10.00 }
      - id: volumetric
        name: Volumetric charge
        perUnit:
          2007-11-01: [{ first: 50, price: 0.11937 }, { price: 0.10397 }]
          2010-11-01:
            price: [{ first: 50, price: 0.07791 }, { price: 0.06788 }]
            assumed: *stage-2

  - code: 315
    name: Residential Transportation Service
    cite: Sheet No. 11, Rate 315
    deliveryOnly: true
    minimum: customer-charge
    charges: *residential

  - code: 320
    name: General Sales Service
    cite: Sheet No. 12, Rate 320
    minimum: customer-charge
    charges: &general
      - id: customer-charge
        name: Customer charge
        cases:
          - { id: group-1, when: { meterGroup: group-1 }, perMeter: { 2007-11-01: 20.00 } }
          - { id: group-2, when: { meterGroup: group-2 }, perMeter: { 2007-11-01: 40.00 } }
          - { id: group-3, when: { meterGroup: group-3 }, perMeter: { 2007-11-01: 80.00 } }
      - id: volumetric
        name: Volumetric charge
        perUnit:
          2007-11-01: [{ first: 50, price: 0.12002 }, { price: 0.10284 }]

  - code: 325
    name: General Transportation Service
    cite: Sheet No. 13, Rate 325
    deliveryOnly: true
    minimum: customer-charge
    charges: *general

  - code: 330
    name: Large General Sales Service
    cite: Sheet No. 14, Rate 330
    minimum: customer-charge
    charges: &large-general
      - id: customer-charge
        name: Customer charge
        perMeter: { 2007-11-01: 150.00 }
      - id: volumetric
        name: Volumetric charge
        perUnit:
          2007-11-01: [{ first: 15000, price: 0.09909 }, { price: 0.08794 }]

  - code: 341
    name: Dual Fuel Sales Service
    cite: Sheet No. 16, Rate 341
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter: { 2007-11-01: 50.00 }
      - id: volumetric
        name: Volumetric charge
        cases:
          - id: summer
            when: { season: base-delivery }
            perUnit:
              2007-11-01: [{ name: base deliveries, price: 0.04940 }]
          - id: winter
            perUnit:
              2007-11-01:
                - { name: base deliveries, first: summer-monthly-usage, price: 0.04940 }
                - { name: dual fuel deliveries, price: 0.02207 }

  - code: 345
    name: Large General Transportation Service
    cite: Sheet No. 17, Rate 345
    deliveryOnly: true
    minimum: customer-charge
    charges: *large-general

  - code: 360
    name: Large Volume Transportation Service
    cite: Sheet No. 18, Rate 360
    deliveryOnly: true
    minimum: customer-charge
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter: { 2007-11-01: 500.00 }
      - id: volumetric
        name: Volumetric charge
        perUnit:
          2007-11-01: [{ first: 50000, price: 0.08613 }, { next: 150000, price: 0.07513 }, { price: 0.05727 }]
