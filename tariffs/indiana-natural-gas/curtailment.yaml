curtailment:
  noticeMinutes: 0 # Rule 13 asks only for reasonable notice.
  # The rule sets no price: it recovers the utility's costs, which staff import for each day.
  charge: { name: Unauthorized excess take, cite: "General Terms and Conditions, Rule 13.C.2", plus: excess-take }

  sequences:
    - id: gas-supply
      name: Gas supply curtailment
      steps:
        - name: Commercial and transportation customers are cut
          cite: General Terms and Conditions, Rule 13.B.1
          assumed: &equitable gas is apportioned equitably by cutting the same share of each customer's average use.
          cuts:
            - when: { schedule: [C, T, TM], customerClass: &business [COMMERCIAL, INDUSTRIAL], withoutTrait: school-or-public-building }
              to: share
        - name: Schools and public buildings are cut
          cite: General Terms and Conditions, Rule 13.B.2
          assumed: *equitable
          cuts:
            - { when: { schedule: STS }, to: share }
            - { when: { schedule: [C, T, TM], customerClass: *business, trait: school-or-public-building }, to: share }
        - name: Nursing homes and hospitals are cut
          cite: General Terms and Conditions, Rule 13.B.3
          assumed: *equitable
          cuts: [{ when: { schedule: C }, humanNeeds: true, to: share }]
        - name: Households and general service are cut
          cite: General Terms and Conditions, Rule 13.B.4
          assumed: *equitable
          cuts:
            - { when: { schedule: G }, to: share }
            - { when: { schedule: C, customerClass: RESIDENTIAL }, to: share }

    - id: operating
      name: Operating curtailment
      steps:
        - name: Any customer may be cut
          cite: General Terms and Conditions, Rule 13.A
          assumed: the filing gives no method, so each customer loses the same share of their average use.
          cuts: [{ to: share }]
