lateCharge:
  2014-08-13:
    cite: Sheet No. 20, Deferred Payment Charge
    on: bill
    first: { amount: 3.00, percent: 10 }
    percent: 3

reconnection:
  fee: reconnection
  freeAfterMonths: 12
  afterHours: { fee: after-hours-reconnection, replacesFee: true }
  missedCharges:
    charge: customer-charge
    cite: &rule-9 General Terms and Conditions, Rule 9
    withinMonths: 12
    minMonths: 1

fees:
  charges:
    - { id: disconnection, name: Disconnection charge, cite: *rule-9, price: { 2014-08-13: 25.00 } }
    - { id: reconnection, name: Reconnection charge, cite: *rule-9, price: { 2014-08-13: 25.00 } }
    - { id: after-hours-reconnection, name: After hours reconnection charge, cite: *rule-9, price: { 2014-08-13: 45.00 } }
    - id: collection
      name: Collection charge
      cite: General Terms and Conditions, Rule 10
      price: { 2014-08-13: 25.00 }
    - id: returned-payment
      name: Non-sufficient funds charge
      cite: General Terms and Conditions, Rule 11
      price: { 2014-08-13: 15.00 }
      plus: bank charges
    - id: card-payment
      name: Credit card charge
      cite: General Terms and Conditions, Rule 12
      price: { 2014-08-13: { price: 5.00, assumed: the rule names $5.00 or 3% without choosing; the greater is charged. } }
      minimumOf: payment
      percent: 3
