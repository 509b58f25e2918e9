"""Who is paged, with what words, and how each page gets there."""
