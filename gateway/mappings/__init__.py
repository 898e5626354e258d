"""From each type of message to the request that it makes. `table` lists them."""
