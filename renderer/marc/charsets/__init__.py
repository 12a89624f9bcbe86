"""How the text of records was saved, and the two character sets that only libraries use."""
