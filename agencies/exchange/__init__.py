"""Configuration in and out: every file, table, form and API request changes it through a `draft.Draft`."""
