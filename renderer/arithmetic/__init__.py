"""The arithmetic of numbers: Dewey's add instructions, and LCC's tables. Private."""
