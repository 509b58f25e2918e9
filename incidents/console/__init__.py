"""What the console shows and understands. Whatever it changes, it changes through `incidents.actions`."""
