game: kuhn
