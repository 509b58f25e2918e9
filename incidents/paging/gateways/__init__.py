"""One module for each kind of gateway, named after it, with one function: `send(gateway, message, cutoff)`."""
