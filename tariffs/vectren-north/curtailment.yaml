curtailment:
  noticeMinutes: 120 # Each rate schedule, under Curtailment
  firmAbove: 1000 # Rule 24.A(1)
  charge: { name: Unauthorized gas usage charge, cite: "Sheet No. 32, Appendix C", price: { 2019-06-01: 5.00 } }

  sequences:
    - id: gas-supply
      name: Gas supply curtailment
      steps:
        - &flow-order
          name: Cold weather flow order
          cite: Sheet No. 61, Rule 24.B, step 1
          flowOrder: Rate 260 and 270 customers who are in no pool, and Rate 280 and 285 pools
        - &interruptible
          name: Interruptible sales are interrupted
          cite: Sheet No. 61, Rule 24.B, step 2
          flowOrder: Rate 245 customers who are in no pool
          cuts: [{ when: { schedule: 240 }, to: nothing }]
        - name: Large sales customers are held to their average
          cite: Sheet No. 61, Rule 24.B.1(3)
          cuts: [{ when: { schedule: 220 }, firm: true, to: average, protectsPlant: true }]
        - name: Large sales customers are cut pro rata
          cite: Sheet No. 61, Rule 24.B.1(4)
          cuts: [{ when: { schedule: 220 }, firm: true, to: share, protectsPlant: true }]
        - name: Large sales customers are cut to plant protection
          cite: Sheet No. 61, Rule 24.B.1(5)
          cuts: [{ when: { schedule: 220 }, firm: true, to: plant-protection }]
        - name: Large transportation customers are cut to plant protection
          cite: Sheet No. 61, Rule 24.B.1(6)
          assumed: only Firm Curtailment Customers have a Plant Protection Level, so smaller ones are left alone.
          cuts: [{ when: { schedule: [225, 245, 260, 270] }, firm: true, to: plant-protection }]
        - name: Any customer may be cut
          cite: Sheet No. 61, Rule 24.B.1(7)
          assumed: &any the filing gives no method, so each customer loses the same share of their average use.
          cuts: [{ to: share }]

    - id: capacity
      name: Capacity curtailment
      steps:
        - *flow-order
        - *interruptible
        - name: Large customers are held to their average
          cite: Sheet No. 61, Rule 24.B.2(3)
          cuts: [{ when: &firm { schedule: [220, 225, 245, 260, 270] }, firm: true, to: average, protectsPlant: true }]
        - name: Large customers are cut pro rata
          cite: Sheet No. 61, Rule 24.B.2(4)
          cuts: [{ when: *firm, firm: true, to: share, protectsPlant: true }]
        - name: Large customers are cut to plant protection
          cite: Sheet No. 61, Rule 24.B.2(5)
          cuts: [{ when: *firm, firm: true, to: plant-protection }]
        - name: Any customer may be cut
          cite: Sheet No. 61, Rule 24.B.2(6)
          assumed: *any
          cuts: [{ to: share }]
