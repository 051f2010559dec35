choice:
  excludedPlans: [pipp] # Sheet No. 52
  excludedTaxes: [gross-receipts-tax] # Sheet No. 37
  programmes:
    - id: 385
      name: Pooling Service (Residential and General)
      cite: Rate 385, Sheet Nos. 21 and 52
      consolidatedBilling: true
      takes:
        - { from: 310, to: 315 }
        - { from: 320, to: 325, annualUsageUnder: 150000 }
      rescissionBusinessDays: 7
    - id: 380
      name: Pooling Service (Large General and Large Volume)
      cite: Rate 380, Sheet No. 20
      takes:
        - { from: 345, to: 345 }
        - { from: 360, to: 360 }
      notice: { businessDays: 10, exceptFirstEntry: true }
