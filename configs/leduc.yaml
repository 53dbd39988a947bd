game: leduc
