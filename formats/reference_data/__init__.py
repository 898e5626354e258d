"""Publishers' own files of exchange rates, venues and securities, read as streams."""
