dataSharing:
  summary:
    name: Usage information charge
    cite: Gas Rate No. A1
    months: 24
    pricePerMeter: { 2022-08-01: 25.00 }
