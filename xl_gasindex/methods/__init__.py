"""One short module for each publisher."""
