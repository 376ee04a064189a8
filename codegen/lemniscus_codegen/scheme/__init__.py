"""A model as the statements that a simulator runs. Targets only print what is here."""
