"""Who is on duty, which seats they fill, and what each unit lacks."""
