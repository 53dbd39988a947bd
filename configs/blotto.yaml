game: blotto
