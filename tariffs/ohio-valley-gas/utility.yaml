name: Ohio Valley Gas
state: IN
timeZone: America/Indiana/Indianapolis
billingUnit: THERM
filing: The Texas Gas service area's rates from Cause No. 43209, as they stood in December 2007
firstPricedDay: { on: 2007-12-01 }

dueDate:
  days: 17
  movesToBusinessDay: true
  cite: 170 IAC 5-1-13
  assumed: the filing does not say that a due date moves to the next business day.

traits:
  interruptible-size: A school large enough for the interruptible sales rate; meter group 3 of Rate No. T48.
  sales-tax-exempt: Pays no sales tax.

seasons:
  heating: { from: 11-01, through: 05-31 }
  september: { from: 09-01, through: 09-30 }

meterGroups:
  small-dryer: { maxCfh: 1400 } # Rate No. 44
  school-group-1: { maxCfh: 675 } # Rate No. T48

# Appendix C
weatherZones:
  connersville:
    stations: { indianapolis: 1 }
    normals: normals-indianapolis.csv
  tell-city:
    stations: { evansville: 1 }
    normals: normals-evansville.csv

defaultBaseLoad:
  perDay: 0.6
  assumed: the filing calls for an estimate and gives no figure.
