curtailment:
  noticeMinutes: 30 # Gas Rate Nos. D30 to D50
  charge:
    name: Non-performance charge
    cite: Gas Rate No. A1; Appendix B
    pricedAs: non-performance
    plus: non-performance
    atMonthEnd: true

  sequences:
    - id: curtailment
      name: Curtailment
      steps:
        - name: Interruptible customers are interrupted
          cite: Gas Rate No. D50
          assumed: the filing leaves out its terms and conditions, so those who must have another fuel go first.
          cuts: [{ when: { schedule: D50 }, to: nothing }]
        - name: Commercial and industrial customers are cut pro rata
          cite: Gas Rate Nos. D30 and D40
          assumed: the filing leaves out its terms and conditions, so the method is Vectren North's.
          cuts: [{ when: { schedule: [D30, D40] }, to: share, protectsPlant: true }]
