"""The printable guide, as a PDF, one HTML file or plain text."""
