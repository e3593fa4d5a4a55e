"""Robinson orders of a table of distances."""
