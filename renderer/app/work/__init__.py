"""Read and build the open plan, without ever keeping a page waiting."""
