curtailment:
  noticeMinutes: 60
  charge: { name: Unauthorized use charge, cite: "Rate Nos. 43, T45, T46 and T48", price: { 2007-12-01: 3.00 } }

  # Each rate has its own right to curtail, and the filing puts them in no order.
  sequences:
    - id: interruptible
      name: Curtailment of interruptible sales
      steps:
        - name: Interruptible sales are interrupted
          cite: Rate No. 43
          cuts: [{ when: { schedule: 43 }, to: nothing }]

    - id: transportation
      name: Curtailment of transportation
      steps:
        - name: Transportation is interrupted
          cite: Rate Nos. T45, T46 and T48
          assumed: the rates charge both for all gas used and for use above the quantity allowed, and the second is followed.
          cuts: [{ when: { schedule: [T45, T46, T48] }, to: nothing }]
