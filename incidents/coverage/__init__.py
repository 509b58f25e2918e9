"""Coverage and move-ups. Nothing here writes, so none of it runs under the dispatch lock."""
