"""preisblatt.xlsx: from a whole price sheet to the notice and the bills."""
