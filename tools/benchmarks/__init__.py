"""A module for each subject. Its PARTS are the functions that measure and report."""
