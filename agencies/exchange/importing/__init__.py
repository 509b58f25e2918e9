"""Tables and maps into the configuration, and its lists back out."""
