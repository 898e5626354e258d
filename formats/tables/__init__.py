"""Tables as people save them: CSV, TSV and XLSX. Describe one with a `Layout`, and call `reader.read_table`."""
