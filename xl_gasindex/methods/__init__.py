"""One short module for each publisher, and the clauses of any supplier."""
