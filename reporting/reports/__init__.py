"""One module for each subject: its query or its reading of the journal, and a mapping for each message type."""
