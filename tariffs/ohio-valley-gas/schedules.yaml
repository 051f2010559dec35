schedules:
  - code: 41
    name: Firm Small Volume Sales Service
    cite: Rate No. 41
    charges:
      - id: customer-charge
        name: Facilities charge
        perMeter: { 2007-10-15: 14.50 }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 1.4938 }

  - code: 42
    name: Firm Medium Volume Sales Service
    cite: Rate No. 42
    charges:
      - id: customer-charge
        name: Facilities charge
        perMeter: { 2007-10-15: 550.00 }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 1.2709 }

  - code: 43
    name: Interruptible Sales Service
    cite: Rate No. 43
    charges:
      - id: customer-charge
        name: Facilities charge
        perMeter: { 2007-10-15: 475.00 }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 1.1735 }

  - code: 44
    name: Firm Grain Drying Sales Service
    cite: Rate No. 44
    charges:
      - id: customer-charge
        name: Facilities charge
        when: { season: september }
        cases:
          - { id: small, when: { meterGroup: small-dryer }, perMeterYear: { 2007-10-15: 480.00 } }
          - { id: large, perMeterYear: { 2007-10-15: 840.00 } }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 1.7450 }

  - code: T45
    name: Large Volume Transportation Service
    cite: Rate No. T45
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Facilities charge
        perMeter: { 2007-10-15: 1300.00 }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 0.0633 }

  - code: T46
    name: Medium Volume Transportation Service
    cite: Rate No. T46
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Facilities charge
        perMeter: { 2007-10-15: 550.00 }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 0.1051 }

  - code: T48
    name: Public Schools Transportation Service
    cite: Rate No. T48
    deliveryOnly: true
    charges:
      - id: customer-charge
        name: Facilities charge
        cases:
          - { id: group-3, when: { trait: interruptible-size }, perMeter: { 2007-10-15: 515.00 } }
          - { id: group-1, when: { meterGroup: school-group-1 }, perMeter: { 2007-10-15: 34.50 } }
          - { id: group-2, perMeter: { 2007-10-15: 54.50 } }
      - id: commodity
        name: Commodity charge
        perUnit: { 2007-10-15: 0.3631 }
