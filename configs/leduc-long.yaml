# Leduc poker for a few minutes: more policies, better responses, and a sharper table.
game: leduc
iterations: 150

oracle:
  updates: 150

meta:
  episodes: 8000
