"""One step of a set of ODEs, as plain assignments. `choose` says which method gets which states."""
