curtailment:
  noticeMinutes: 240 # Each rate schedule, under Curtailment
  firmAbove: 1000 # Rule 11.A(1)
  charge: { name: Unauthorized gas usage charge, cite: Sheet No. 30, price: { 2007-11-01: 3.00 } }

  sequences:
    - id: gas-supply
      name: Gas supply curtailment
      steps:
        - &flow-order
          name: Cold weather flow order
          cite: Sheet No. 70, Rule 11.B, step 1
          flowOrder: Rate 345 and 360 customers who are in no pool, and pool operators' pools
        - &dual-fuel
          name: Dual-fuel space heating is interrupted
          cite: Sheet No. 70, Rule 11.B, step 2
          assumed: space heating is not metered apart, so it is whatever exceeds the average day of June to September.
          cuts: [{ when: { schedule: 341 }, to: average, months: [6, 7, 8, 9] }]
        - name: Large sales customers are held to their average
          cite: Sheet No. 70, Rule 11.B1(3)
          cuts: [{ when: &sales { schedule: [320, 330] }, firm: true, to: average, protectsPlant: true }]
        - name: Large sales customers are cut pro rata
          cite: Sheet No. 70, Rule 11.B1(4)
          cuts: [{ when: *sales, firm: true, to: share, protectsPlant: true }]
        - name: Large sales customers are cut to plant protection
          cite: Sheet No. 70, Rule 11.B1(5)
          cuts: [{ when: *sales, firm: true, to: plant-protection }]
        - name: Large transportation customers are cut to plant protection
          cite: Sheet No. 70, Rule 11.B1(6)
          assumed: &small only Firm Curtailment Customers have a Plant Protection Level, so smaller ones are left alone.
          cuts: [{ when: { schedule: [345, 360] }, firm: true, to: plant-protection }]
        - name: Large choice customers are cut to plant protection
          cite: Sheet No. 70, Rule 11.B1(7)
          assumed: *small
          cuts: [{ when: { schedule: 325 }, firm: true, to: plant-protection }]
        - name: Any customer may be cut
          cite: Sheet No. 70, Rule 11.B1(8)
          assumed: &any the filing gives no method, so each customer loses the same share of their average use.
          cuts: [{ to: share }]

    - id: capacity
      name: Capacity curtailment
      steps:
        - *flow-order
        - *dual-fuel
        - name: Large customers are held to their average
          cite: Sheet No. 70, Rule 11.B2(3)
          cuts: [{ when: &firm { schedule: [320, 325, 330, 345, 360] }, firm: true, to: average, protectsPlant: true }]
        - name: Large customers are cut pro rata
          cite: Sheet No. 70, Rule 11.B2(4)
          cuts: [{ when: *firm, firm: true, to: share, protectsPlant: true }]
        - name: Large customers are cut to plant protection
          cite: Sheet No. 70, Rule 11.B2(5)
          cuts: [{ when: *firm, firm: true, to: plant-protection }]
        - name: Any customer may be cut
          cite: Sheet No. 70, Rule 11.B2(6)
          assumed: *any
          cuts: [{ to: share }]
