"""The admins' screens. Generic views give every list of the configuration its pages, in the words of wording.yaml."""
