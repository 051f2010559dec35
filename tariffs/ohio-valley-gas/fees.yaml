# Each rate prints these charges on its own sheet, in the same amounts.
lateCharge:
  2007-10-15:
    cite: Rate Nos. 41 to T48, Late Payment Charge
    on: bill
    first: { amount: 3.00, percent: 10 }
    percent: 3

reconnection:
  fee: reconnection
  freeEachYear: { when: { schedule: 44 }, count: 1 }
  # Rate 44 has no monthly charge to miss, so its fee is flat.
  missedCharges:
    charge: customer-charge
    cite: &reconnection Rate Nos. 41 to T48, Reconnection Charge
    maxMonths: 12
    replaceFee: true

fees:
  charges:
    - { id: reconnection, name: Reconnection charge, cite: *reconnection, price: { 2007-10-15: 80.00 } }
    - id: collection
      name: Collection charge
      cite: Rate Nos. 41 to T48, Collection Charge
      price: { 2007-10-15: 30.00 }
    - id: returned-payment
      name: Returned check charge
      cite: Rate Nos. 41 to T48, Returned Check Charge
      price: { 2007-10-15: 21.00 }
      plus: bank charges
    - id: large-transport-set-up
      name: Transportation set-up charge
      cite: Rate No. T45, Special Considerations
      when: { schedule: T45 }
      price: { 2007-10-15: 2600.00 }
    - id: medium-transport-set-up
      name: Transportation set-up charge
      cite: Rate No. T46, Special Considerations
      when: { schedule: T46 }
      price: { 2007-10-15: 1800.00 }
