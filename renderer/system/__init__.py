"""What Scopenote needs of the computer: processes, signals, encodings and safe writes. Private."""
