"""Words, stems and ranking, for the terminal and the site alike. Private."""
