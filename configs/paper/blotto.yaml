# A diverse first player against a second one trained by PSRO or rectified PSRO, with Blotto as a black box.
# best_reply_to_0 is the diverse player's exploitability, and best_reply_to_1 its opponent's.
#   ./gamescape compare configs/paper/blotto.yaml
game: blotto(coins=10,fields=3)
iterations: 150
population: {shared: false}
oracle: {kind: zero-order}
search: {steps: 20}
diversity: {weight: 0.1}
meta: {averaging: 0, learners: 1}    # both players get one response per iteration

compare:
  seeds: 5
  methods: [against-psro, against-rectified, weak-against-psro, weak-against-rectified]
  variants:
    against-psro: {secondPlayer.method: psro}
    against-rectified: {secondPlayer.method: rectified-psro}
    # A search that stops early leaves the players about as exploitable as the paper's.
    weak-against-psro: {secondPlayer.method: psro, search.stepSize: 0.5}
    weak-against-rectified: {secondPlayer.method: rectified-psro, search.stepSize: 0.5}
