# The earlier prices are the struck-out ones of the redline.
schedules:
  - code: D20
    name: Residential Delivery and Supply Service
    cite: Gas Rate No. D20
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter:
          2022-07-01: 11.83
          2023-05-01: { price: 15.00, assumed: &settled "the settlement was approved on 2023-04-12 and names no start date." }
      - id: delivery
        name: Delivery charge
        perUnit:
          2022-07-01: [{ first: 120, price: 0.3590 }, { next: 380, price: 0.2245 }, { price: 0.2082 }]
          2023-05-01:
            price: [{ first: 120, price: 0.4468 }, { next: 380, price: 0.2792 }, { price: 0.2591 }]
            assumed: *settled

  - code: D30
    name: Industrial Delivery Service
    cite: Gas Rate No. D30
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter:
          2022-07-01: 109.18
          2023-05-01: { price: 152.20, assumed: *settled }
      - id: delivery
        name: Delivery charge
        perUnit:
          2022-07-01: [{ first: 500, price: 0.3869 }, { price: 0.1834 }]
          2023-05-01:
            price: [{ first: 500, price: 0.4324 }, { price: 0.2050 }]
            assumed: *settled

  - code: D40
    name: Commercial Delivery Service
    cite: Gas Rate No. D40
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter:
          2022-07-01: 36.48
          2023-05-01: { price: 50.56, assumed: *settled }
      - id: delivery
        name: Delivery charge
        perUnit:
          2022-07-01: [{ first: 120, price: 0.2940 }, { next: 380, price: 0.2132 }, { price: 0.2020 }]
          2023-05-01:
            price: [{ first: 120, price: 0.3376 }, { next: 380, price: 0.2448 }, { price: 0.2319 }]
            assumed: *settled

  - code: D50
    name: Large Volume Interruptible Delivery Service
    cite: Gas Rate No. D50
    charges:
      - id: customer-charge
        name: Customer charge
        perMeter:
          2022-07-01: 1142.34
          2023-05-01: { price: 1442.69, assumed: *settled }
      - id: delivery
        name: Delivery charge
        perUnit:
          2022-07-01: 0.1602
          2023-05-01:
            price: 0.1663
            assumed: *settled
