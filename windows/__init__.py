"""Build the Windows download on Linux, and run it under Wine. It is no part of the product."""
