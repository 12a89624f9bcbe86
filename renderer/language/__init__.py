"""Languages: their codes, our translated phrases, their word lists, and folding. Private."""
