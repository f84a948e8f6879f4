# Which warehouses to open, and whom each supplies. A full warehouse costs more for each unit, and
# safety stock grows with the root of the flow, so the cost is neither convex nor concave.
parameters:
  sites: 10
  shops: 8
  demand: [12, 7, 15, 9, 11, 6, 14, 10]
  capacity: [30, 42, 25, 36, 48, 28, 33, 40, 26, 45]
  rent: [55, 71, 46, 63, 80, 50, 59, 68, 47, 76]
variables:
  open[1..sites]: {bounds: [0, 1], type: integer}
  flow[1..sites]: [0, 50]
  share[1..sites, 1..shops]: [0, 1]
minimize:
  cost: >
    sum(rent[i]*open[i] + 0.02*flow[i]^2 + 3*sqrt(flow[i] + 1) for i in 1..sites)
    + sum(demand[j]*(1 + 2*abs(i/sites - j/shops))*share[i, j] for i in 1..sites for j in 1..shops)
constraints:
  served: sum(share[i, j] for i in 1..sites) = 1 for j in 1..shops
  balance: flow[i] = sum(demand[j]*share[i, j] for j in 1..shops) for i in 1..sites
  room: flow[i] <= capacity[i]*open[i] for i in 1..sites
