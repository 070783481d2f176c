"""The worksheet functions: each declared once, with the readers of its arguments."""
