"""What an admin needs to know about a configuration, or about a change to it. Nothing here saves anything."""
