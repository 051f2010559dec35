name: Citizens Gas of Westfield
state: IN
timeZone: America/Indiana/Indianapolis
billingUnit: THERM
filing: The settlement in Cause No. 45761, of February 2023, with its redline of the earlier rates
firstPricedDay: { on: 2022-08-01 }

# Each delivery rate covers a month or any part of one.
periods: { shortCountsAsMonth: true }

dueDate:
  days: 17
  movesToBusinessDay: true
  cite: 170 IAC 5-1-13
  assumed: the filing does not say that a due date moves to the next business day.

traits:
  third-party-supply: Buys gas from a third-party supplier, and so pays no Gas Rate No. S1 charge.
  automated-meter-reading: Has a meter that sends daily readings (Gas Rate No. A1).
  sales-tax-exempt: Pays no sales tax.

seasons:
  heating: { from: 11-01, through: 05-31 }

# Appendix D
weatherZones:
  westfield:
    stations: { indianapolis: 1 }
    normals: normals-indianapolis.csv
    assumedNormals:
      through: 2023-04-30
      because: the settlement's table also serves the months before it.

defaultBaseLoad:
  perDay: 0.6
  assumed: the filing calls for an estimate and gives no figure.
