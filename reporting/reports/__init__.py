"""`kit` says how a report is described and `catalogue` lists them all; each other module is one subject."""
