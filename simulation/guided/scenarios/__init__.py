"""One module for each scenario. `simulation.guided.catalogue` lists them."""
