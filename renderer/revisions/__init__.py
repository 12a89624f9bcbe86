"""What changed in a scheme, and which books that concerns. Private."""
