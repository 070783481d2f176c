"""From cells to series: the one reader for ranges, files and DataFrames."""
